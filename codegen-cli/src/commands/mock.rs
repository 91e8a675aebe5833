use serde_json::json;
use wireterms_mock::Mock;
use wireterms_model::Outcome;

use super::Printing;
use super::listening::{announce, listen, runtime, serve};
use crate::arguments::Mocking;
use crate::console;
use crate::project::Project;

pub(super) fn run(mocking: &Mocking, printing: Printing) -> Outcome<()> {
    let Project { planes, mut warnings, .. } = Project::load(&mocking.selection)?;
    // Lowering finds faults, such as a cycle, on which a validator would never end.
    for plane in &planes {
        plane.lower(&mut warnings)?;
    }
    console::warnings(&warnings, printing.verbose);
    let mock = Mock::new(planes, mocking.seed);

    runtime()?.block_on(async {
        let ((listener, url), count) =
            (listen(mocking.host, mocking.port).await?, mock.operation_count());
        let text = format!("Mocking {} at {url}", wireterms_model::text::count(count, "operation"));
        announce(&text, json!({ "url": url, "operations": count }), printing)?;
        serve(listener, mock.into_router()).await
    })
}
