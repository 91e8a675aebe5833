use serde_json::json;
use wireterms::prelude::*;

define_id!(TaskId, prefix = "task_");

fn changes_something(update: &TaskUpdate) -> Result<(), &'static str> {
    if update.name.is_none() && update.note.is_absent() && update.max_runs.is_none() {
        Err("Change something")
    } else {
        Ok(())
    }
}

/// A task.
#[schema(derive(
    NewTask = omit(id),
    /// A change.
    TaskUpdate = pick(name, note, max_runs).partial().refine(changes_something),
    Draft = omit(id).partial(name),
))]
#[derive(Debug, PartialEq)]
#[serde(rename_all = "camelCase", deny_unknown_fields)]
struct Task {
    #[field(read_only)]
    id: TaskId,
    /// What people call it.
    #[field(trim, min_length = 1)]
    name: String,
    #[field(max_length = 3)]
    note: Option<String>,
    #[field(default = 3, max = 10)]
    max_runs: u8,
}

#[test]
fn omit_keeps_rules_defaults_docs_and_derives() {
    assert_eq!(Task::parse(r#"{"name": "a"}"#).unwrap_err().to_string(), "id: Is required");
    assert_eq!(
        NewTask::parse(r#"{"name": " a "}"#),
        Ok(NewTask { name: "a".into(), note: None, max_runs: 3 })
    );
    assert_eq!(
        NewTask::parse(r#"{"id": "task_1", "name": " ", "maxRuns": 11}"#).unwrap_err().to_string(),
        "name: Must have at least 1 character; maxRuns: Must be at most 10; id: Is not a known field"
    );
    let metadata = NewTask::metadata();
    assert_eq!(
        (metadata.description, metadata.field("name").unwrap().description),
        (Some("A task."), Some("What people call it."))
    );
}

#[test]
fn partial_allows_absence_but_no_new_null_and_fills_in_nothing() {
    let update = TaskUpdate::parse(r#"{"note": null}"#).unwrap();
    assert_eq!(update, TaskUpdate { name: None, note: Patch::Null, max_runs: None });
    assert_eq!(json!(update), json!({ "note": null }));
    assert_eq!(
        TaskUpdate::parse(r#"{"name": null, "note": "long"}"#).unwrap_err().to_string(),
        "name: Must be a string; note: Must have at most 3 characters"
    );
    assert_eq!(TaskUpdate::parse("{}").unwrap_err().to_string(), "Change something");
    assert_eq!(TaskUpdate::metadata().description, Some("A change."));
    assert_eq!(Draft::parse("{}"), Ok(Draft { name: None, note: None, max_runs: 3 }));
}

#[test]
fn an_intersection_gives_both_sides_a_shared_property() {
    #[schema]
    struct Named {
        name: String,
        size: u8,
    }
    #[schema]
    struct Noted {
        name: String,
        note: String,
    }
    let wire = json!({ "name": "a", "size": 1, "note": "b" });
    let both = Intersection::<Named, Noted>::parse(&wire).unwrap();
    assert_eq!((both.0.name.as_str(), both.1.name.as_str()), ("a", "a"));
    assert_eq!(json!(both), wire);
}
