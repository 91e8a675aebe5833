use std::collections::BTreeMap;

use serde_json::json;
use wireterms::prelude::*;

fn not_reserved(name: &str) -> Result<(), &'static str> {
    if name.starts_with("root") { Err("Is reserved") } else { Ok(()) }
}

fn passwords_match(form: &SignUp) -> Result<(), Issue> {
    if form.password == form.again {
        Ok(())
    } else {
        Err(Issue::new("mismatch", "Must match").at("again"))
    }
}

#[schema(refine = passwords_match)]
#[derive(Debug)]
struct SignUp {
    #[field(max_length = 5, refine = not_reserved)]
    name: Option<String>,
    #[field(min_length = 3, write_only)]
    password: Secret,
    #[field(write_only)]
    again: Secret,
}

fn problems<T: Validate>(json: serde_json::Value) -> String {
    T::parse(json).err().map(|issues| issues.to_string()).unwrap_or_default()
}

#[test]
fn rules_and_refinements_are_reported_together_by_parse_and_validate() {
    let expected =
        "name: Is reserved; password: Must have at least 3 characters; again: Must match";
    assert_eq!(
        problems::<SignUp>(json!({ "name": "root", "password": "a", "again": "b" })),
        expected
    );
    let built = SignUp { name: Some("root".into()), password: "a".into(), again: "b".into() };
    assert_eq!(built.validate().unwrap_err().to_string(), expected);
}

#[test]
fn a_refinement_only_sees_what_it_can_trust() {
    assert_eq!(
        problems::<SignUp>(json!({ "name": "root", "password": 1 })),
        "name: Is reserved; password: Must be a string; again: Is required"
    );
    assert_eq!(
        problems::<SignUp>(json!({ "name": "rooted", "password": "abc", "again": "abc" })),
        "name: Must have at most 5 characters"
    );
    assert_eq!(problems::<SignUp>(json!({ "name": null, "password": "abc", "again": "abc" })), "");
}

#[test]
fn a_secret_shows_in_no_print_and_no_message() {
    let form = SignUp::parse(r#"{"password": "hunter2", "again": "hunter2"}"#).unwrap();
    assert_eq!(format!("{form:?}"), "SignUp { name: None, password: [secret], again: [secret] }");
    assert_eq!(json!(form), json!({ "name": null }));
    let error = serde_json::from_str::<SignUp>(r#"{"password": 123456}"#).unwrap_err();
    assert!(!error.to_string().contains("123456"), "{error}");
}

#[schema]
#[serde(tag = "t", content = "c")]
enum Step {
    Forms(BTreeMap<String, (u8, Box<SignUp>)>),
    Wait {
        #[serde(rename = "for")]
        #[field(max = 5.0)]
        seconds: Patch<f64>,
    },
}

#[schema]
struct Flat {
    #[serde(flatten)]
    form: SignUp,
    steps: Vec<Step>,
}

#[test]
fn validate_gives_the_paths_that_parse_does() {
    let form = json!({ "password": "abc", "again": "abd" });
    let wire = json!({ "password": "abc", "again": "abd", "steps": [{ "t": "Forms", "c": { "k": [1, form] } }, { "t": "Wait", "c": { "for": 6 } }] });
    let sorted = |issues: Issues| {
        issues.iter().map(Issue::to_string).collect::<std::collections::BTreeSet<_>>()
    };
    let expected = [
        "again: Must match",
        "steps[0].c.k[1].again: Must match",
        "steps[1].c.for: Must be at most 5.0",
    ]
    .map(str::to_owned);
    assert_eq!(sorted(Flat::parse(&wire).err().unwrap()), expected.clone().into());
    assert_eq!(
        sorted(serde_json::from_value::<Flat>(wire).unwrap().validate().unwrap_err()),
        expected.into()
    );
    assert_eq!(
        Step::Wait { seconds: Patch::Value(f64::NAN) }.validate().unwrap_err().to_string(),
        "c.for: Must be a number"
    );
}

#[schema]
#[serde(untagged)]
enum Overlapping {
    Short(#[field(max_length = 2)] String),
    Any(String),
}

#[test]
fn a_value_cannot_slip_past_the_rules_of_the_variant_that_it_becomes() {
    assert_eq!(problems::<Overlapping>(json!("abc")), "Must have at most 2 characters");
}

#[schema]
#[serde(try_from = "u8")]
struct Even(u8);

impl TryFrom<u8> for Even {
    type Error = &'static str;

    fn try_from(number: u8) -> Result<Self, Self::Error> {
        if number.is_multiple_of(2) { Ok(Self(number)) } else { Err("Must be even") }
    }
}

#[test]
fn try_from_is_a_refinement() {
    assert_eq!(
        problems::<Vec<Even>>(json!([2, 3, "4"])),
        "[1]: Must be even; [2]: Must be an integer"
    );
}
