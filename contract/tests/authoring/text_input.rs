use serde_json::json;
use wireterms::prelude::*;

define_id!(RowId, i64);

#[schema]
#[serde(untagged)]
enum Key {
    Number(u8),
    Name(String),
}

#[schema]
struct Paging {
    #[field(min = 1, default = 20)]
    limit: u8,
}

#[schema]
#[derive(Default)]
struct Range {
    from: Option<f64>,
}

#[schema]
struct Query {
    #[serde(flatten)]
    paging: Paging,
    #[serde(default, rename = "x-ids")]
    ids: Vec<RowId>,
    name: Option<String>,
    open: Option<bool>,
    key: Option<Key>,
    #[serde(default)]
    range: Range,
}

fn query(text: &str) -> Result<serde_json::Value, String> {
    Query::parse_query(text).map(|query| json!(query)).map_err(|issues| issues.to_string())
}

#[test]
fn query_text_takes_its_declared_type() {
    assert_eq!(
        query(
            "limit=007&x-ids=1&x-ids=9007199254740993&name=007+%C3%96,&open=true&key=7&range%5Bfrom%5D=1.5&other=1"
        ),
        Ok(
            json!({ "limit": 7, "x-ids": [1, 9007199254740993_i64], "name": "007 Ö,", "open": true, "key": 7, "range": { "from": 1.5 } })
        )
    );
    assert_eq!(query("key=300&x-ids=1").unwrap()["key"], "300");
    assert_eq!(query("").unwrap()["limit"], 20);
}

#[test]
fn text_gets_the_issues_that_json_would() {
    let as_json = Query::parse(
        json!({ "limit": 0, "x-ids": [1, "a"], "name": ["a", "b"], "open": "yes", "range": { "from": "" } }),
    );
    assert_eq!(
        query("limit=0&x-ids=1&x-ids=a&name=a&name=b&open=yes&range[from]=").unwrap_err(),
        as_json.err().unwrap().to_string()
    );
    for (odd, issue) in [
        ("range=1&range[from]=1", "range: Must be an object"),
        ("limit[a]=1", "limit: Must be an integer"),
    ] {
        assert_eq!(query(odd).unwrap_err(), issue);
    }
}

#[test]
fn headers_match_in_any_case_and_split_lists_at_commas() {
    let read =
        Query::parse_headers([("X-IDs", "1, 2"), ("x-ids", "3"), ("Name", "a, b"), ("host", "h")])
            .unwrap();
    assert_eq!((json!(read.ids), read.name.as_deref()), (json!([1, 2, 3]), Some("a, b")));
    assert_eq!(
        Paging::parse_path([("limit", "256")]).err().unwrap().to_string(),
        "limit: Must be at most 255"
    );
}
