//! The types behind the library's features.

use serde_json::json;
use wireterms::prelude::*;

#[schema]
#[derive(Debug)]
struct Foreign {
    uuid: uuid::Uuid,
    #[field(url(schemes = ["https"]))]
    url: url::Url,
    #[field(min = "2026-01-01T00:00:00Z")]
    chrono_instant: chrono::DateTime<chrono::Utc>,
    chrono_offset: chrono::DateTime<chrono::FixedOffset>,
    chrono_date: chrono::NaiveDate,
    jiff_instant: jiff::Timestamp,
    jiff_date: jiff::civil::Date,
    time_instant: wireterms::codec::Rfc3339,
    time_date: time::Date,
    #[field(min = 0)]
    decimal: rust_decimal::Decimal,
}

#[test]
fn each_reads_and_writes_what_its_schema_says() {
    let (instant, date) = ("2026-03-01T12:00:00Z", "2026-03-01");
    let wire = json!({
        "uuid": "6f1c0a52-7c0e-4f4b-9d55-0a1b2c3d4e5f", "url": "https://example.com/a",
        "chrono_instant": instant, "chrono_offset": "2026-03-01T12:00:00+01:00", "chrono_date": date,
        "jiff_instant": instant, "jiff_date": date, "time_instant": instant, "time_date": date, "decimal": "12.50",
    });
    assert_eq!(json!(Foreign::parse(&wire).unwrap()), wire);
    let judge = jsonschema::draft202012::options()
        .should_validate_formats(true)
        .build(&Foreign::response_schema())
        .unwrap();
    assert!(judge.is_valid(&wire));

    let bad = [
        ("url", "http://example.com", "invalid_format"),
        ("url", "https://example.com:99999", "invalid_value"),
        ("chrono_instant", "2025-03-01T12:00:00Z", "too_small"),
        ("time_date", "2026-060", "invalid_format"),
        ("decimal", "-0.01", "too_small"),
        ("decimal", "99999999999999999999999999999", "invalid_value"),
    ];
    for (key, text, code) in bad {
        let mut wire = wire.clone();
        wire[key] = text.into();
        let issues = Foreign::parse(wire).unwrap_err();
        assert_eq!(
            (&issues[0].path[..], issues[0].code.as_str()),
            (&[key.into()][..], code),
            "{text}"
        );
    }
}
