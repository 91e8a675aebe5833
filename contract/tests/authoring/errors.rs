use serde_json::json;
use wireterms::prelude::*;

#[schema]
struct NotDebug;

define_errors! {
    enum TaskError {
        /// The task has a run
        /// in progress.
        ///
        /// Wait for it.
        #[status(409)]
        TaskBusy { run_id: u8, detail: NotDebug },
        #[status(402)]
        #[message("Only {limit} tasks are allowed.")]
        #[serde(rename = "quota.exceeded")]
        Quota { limit: u8 },
        #[status(410)]
        Gone,
    }
}

#[test]
fn the_body_has_a_tag_a_message_and_camel_case_fields() {
    let busy = TaskError::TaskBusy { run_id: 7, detail: NotDebug };
    assert_eq!((busy.tag(), busy.status()), ("TaskBusy", 409));
    assert_eq!(
        json!(busy),
        json!({ "_tag": "TaskBusy", "message": "The task has a run in progress.", "runId": 7, "detail": null })
    );
    assert_eq!(format!("{busy:?}"), "TaskBusy { run_id: 7, detail: .. }");
}

#[test]
fn a_message_comes_from_a_template_a_field_or_the_tag() {
    assert_eq!(
        json!(TaskError::Quota { limit: 3 }),
        json!({ "_tag": "quota.exceeded", "message": "Only 3 tasks are allowed.", "limit": 3 })
    );
    assert_eq!(
        json!(ApiError::not_found("No task.")),
        json!({ "_tag": "NotFound", "message": "No task." })
    );
    assert_eq!(TaskError::Gone.to_string(), "Gone");
}

#[test]
fn built_in_errors_have_their_statuses_and_read_back() {
    let errors = [
        ApiError::bad_request(""),
        ApiError::unauthorized(""),
        ApiError::forbidden(""),
        ApiError::not_found(""),
        ApiError::conflict(""),
        ApiError::validation([]),
        ApiError::rate_limited(""),
        ApiError::internal(""),
    ];
    assert_eq!(
        errors.each_ref().map(TaggedError::status),
        [400, 401, 403, 404, 409, 422, 429, 500]
    );
    for error in errors {
        assert_eq!(serde_json::from_value::<ApiError>(json!(error)).unwrap(), error);
    }
}
