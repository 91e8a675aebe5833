use serde_json::json;
use wireterms::codec::{Base64, Base64Bytes, Date, FloatString, IntString, JsonString, Migrated};
use wireterms::prelude::*;

#[schema]
struct Cursor {
    #[field(trim, max_length = 2)]
    after: String,
}

impl From<u16> for Cursor {
    fn from(number: u16) -> Self {
        Self { after: number.to_string() }
    }
}

#[test]
fn codecs_parse_and_write_back() {
    type All = (
        Base64Bytes,
        Base64,
        Date,
        IntString<u64>,
        FloatString,
        JsonString<Vec<u8>>,
        Base64<Base64<IntString>>,
    );
    let wire =
        json!(["AP8=", "w5Y=", "2028-02-29", "18446744073709551615", "1.5", "[1]", "Tnc9PQ=="]);
    let all = All::parse(&wire).unwrap();
    assert_eq!((&all.0[..], all.1.as_str(), all.2.to_parts()), (&[0, 255][..], "Ö", (2028, 2, 29)));
    assert_eq!((*all.3, *all.4, all.5[0], ***all.6), (u64::MAX, 1.5, 1, 7));
    assert_eq!(json!(all), wire);
}

#[test]
fn rules_apply_inside_nested_codecs() {
    let wire = json!(Base64(JsonString(Cursor { after: " ab ".into() })));
    assert_eq!(Base64::<JsonString<Cursor>>::parse(wire).unwrap().after, "ab");
    assert_eq!(
        Base64(JsonString(Cursor { after: "abc".into() })).validate().unwrap_err().to_string(),
        "after: Must have at most 2 characters"
    );
    assert_eq!(FloatString::parse(r#""1e999""#).unwrap_err()[0].code, "invalid_value");
}

#[test]
fn a_migration_reads_both_shapes_and_writes_the_new_one() {
    type Any = Migrated<Cursor, u16>;
    for wire in [json!(7), json!({ "after": "7" })] {
        assert_eq!(json!(Any::parse(wire).unwrap()), json!({ "after": "7" }));
    }
    assert_eq!(
        Any::parse("1000").err().unwrap().to_string(),
        "after: Must have at most 2 characters"
    );
    let accepts_old = |schema| jsonschema::is_valid(&schema, &json!(7));
    assert!(accepts_old(Any::request_schema()) && !accepts_old(Any::response_schema()));
}

#[test]
fn a_flavour_takes_a_plain_string() {
    define_id!(Slug, weak);
    fn length(slug: impl Into<Slug>) -> usize {
        slug.into().as_str().len()
    }
    assert_eq!((length("ab"), length(Slug::from("abc"))), (2, 3));
}
