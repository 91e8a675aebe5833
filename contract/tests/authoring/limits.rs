use serde_json::{Value, json};
use wireterms::prelude::*;

#[schema]
struct Tree {
    children: Vec<Tree>,
}

#[schema]
struct Endless(Option<Box<Endless>>);

fn code<T>(outcome: Result<T, Issues>) -> String {
    outcome.err().unwrap().last().unwrap().code.clone()
}

#[test]
fn deep_nesting_is_one_issue_and_no_overflow() {
    assert_eq!(code(Tree::parse(r#"{"children":["#.repeat(100_000))), "too_deep");
    assert_eq!(
        code(Value::parse((0..100_000).fold(Value::Null, |inner, _| Value::Array(vec![inner])))),
        "too_deep"
    );
    assert_eq!(code(Endless::parse("1")), "too_deep");
    assert_eq!(
        code(
            (0..1000)
                .fold(Tree { children: vec![] }, |inner, _| Tree { children: vec![inner] })
                .validate()
        ),
        "too_deep"
    );
}

#[test]
fn issues_stop_at_a_hundred() {
    let issues = Tree::parse(json!({ "children": vec![1; 100_000] })).err().unwrap();
    assert_eq!((issues.len(), issues[100].code.as_str()), (101, "too_many_issues"));
}

#[test]
fn text_that_is_not_json_is_an_issue_that_does_not_quote_it() {
    assert_eq!(
        Tree::parse(b"{\n  secret").err().unwrap().to_string(),
        "Is not JSON, from line 2, column 3"
    );
}
