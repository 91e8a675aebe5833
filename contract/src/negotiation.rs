//! Sends a value in one of the media types that its endpoint declares.

use http::header::{ACCEPT, CONTENT_TYPE, VARY};
use http::{HeaderMap, HeaderValue};

use crate::reply::{Answer, Content};

/// The `Accept` header, where there is a choice.
pub(crate) fn accepted(headers: &HeaderMap, produces: &[&str]) -> String {
    if produces.len() < 2 {
        return String::new();
    }
    let lines: Vec<_> = headers.get_all(ACCEPT).iter().filter_map(|it| it.to_str().ok()).collect();
    lines.join(",").to_ascii_lowercase()
}

/// JSON comes first among types that are wanted equally, or not at all. An answer whose type has been
/// named keeps it.
pub(crate) fn negotiate(mut answer: Answer, declared: &[&str], accepted: &str) -> Answer {
    let Content::Json(json) = &mut answer.content else { return answer };
    if declared.is_empty() || answer.headers.contains_key(CONTENT_TYPE) {
        return answer;
    }
    let is_string = json.starts_with(b"\"");
    let mut forms: Vec<_> = declared.iter().filter_map(|each| form(each, is_string)).collect();
    if forms.len() > 1 {
        answer.headers.append(VARY, HeaderValue::from_static("accept"));
        forms.sort_by(|one, other| {
            let by_weight = weight(other, accepted).total_cmp(&weight(one, accepted));
            by_weight.then(is_json(other).cmp(&is_json(one)))
        });
    }
    let Some(chosen) = forms.first() else { return answer };
    let Ok(header) = HeaderValue::from_str(chosen) else { return answer };
    if !is_json(chosen)
        && let Ok(text) = serde_json::from_slice::<String>(json)
    {
        *json = text.into_bytes();
    }
    answer.headers.insert(CONTENT_TYPE, header);
    answer
}

/// One line of JSON is also a sequence of them.
fn is_json(media_type: &str) -> bool {
    essence(media_type).contains("json")
}

fn essence(media_type: &str) -> String {
    media_type.split(';').next().unwrap_or_default().trim().to_ascii_lowercase()
}

/// The `Content-Type` for a declared media type, if the value can be written in it. A string is sent as
/// it is in any. All else has only its JSON, which is plain text too, but is no XML or CSV.
fn form(declared: &str, is_string: bool) -> Option<String> {
    let essence = essence(declared);
    match essence.as_str() {
        "text/*" | "text/plain" => Some(in_utf8("text/plain", declared)),
        _ if essence.contains('*') => Some("application/json".to_owned()),
        _ if is_json(declared) => Some(declared.to_owned()),
        _ if !is_string => None,
        _ if essence.starts_with("text/") => Some(in_utf8(&essence, declared)),
        _ => Some(declared.to_owned()),
    }
}

/// With the other parameters of `declared`.
fn in_utf8(essence: &str, declared: &str) -> String {
    let mut parts = vec![essence];
    let is_kept = |parameter: &&str| !parameter.to_ascii_lowercase().starts_with("charset");
    parts.extend(declared.split(';').skip(1).map(str::trim).filter(is_kept));
    parts.push("charset=utf-8");
    parts.join("; ")
}

/// The `q` of the most specific range that holds the media type. One that no range holds is only
/// better than one that is refused.
fn weight(media_type: &str, accepted: &str) -> f32 {
    let own = essence(media_type);
    let family = format!("{}/*", own.split('/').next().unwrap_or_default());
    for wanted in [own.as_str(), family.as_str(), "*/*"] {
        if let Some(range) = accepted.split(',').find(|range| essence(range) == wanted) {
            let given = range.split(';').find_map(|each| each.trim().strip_prefix("q="));
            return given.and_then(|number| number.parse().ok()).unwrap_or(1.0);
        }
    }
    f32::MIN_POSITIVE
}

#[cfg(test)]
mod tests {
    use super::*;

    const JSON: &str = "application/json";
    const TEXT: &str = "text/plain; charset=utf-8";

    #[test]
    fn a_value_is_sent_in_the_best_type_that_can_hold_it() {
        let both = ["text/plain", JSON];
        for (json, declared, accepted, media_type, body) in [
            (r#""a\n\"é""#, &["text/plain"][..], "", TEXT, "a\n\"é"),
            (
                r#""a,b""#,
                &["text/csv; header=absent"],
                "",
                "text/csv; header=absent; charset=utf-8",
                "a,b",
            ),
            ("7", &["text/plain"], "", TEXT, "7"),
            (r#""a""#, &["*/*"], "", JSON, r#""a""#),
            ("{}", &["application/xml", "text/json"], "application/xml", "text/json", "{}"),
            (r#""a""#, &both, "", JSON, r#""a""#),
            (r#""a""#, &both, "*/*", JSON, r#""a""#),
            (r#""a""#, &both, "text/*", TEXT, "a"),
            (r#""a""#, &both, "application/json;q=0", TEXT, "a"),
            (r#""a""#, &both, "*/*, application/json; q=0.5", TEXT, "a"),
        ] {
            let answer =
                negotiate(Answer::new(None, Content::Json(json.into())), declared, accepted);
            assert_eq!(answer.headers[CONTENT_TYPE], media_type, "{declared:?} {accepted}");
            assert!(matches!(answer.content, Content::Json(bytes) if bytes == body.as_bytes()));
            assert_eq!(answer.headers.contains_key(VARY), declared == both);
        }
    }
}
