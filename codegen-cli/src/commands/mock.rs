use std::net::SocketAddr;

use serde_json::json;

use super::Printing;
use crate::arguments::{Format, Mocking};
use crate::console;
use crate::failure::Outcome;
use crate::mock::Mock;
use crate::project::Project;

pub(super) fn run(mocking: &Mocking, printing: Printing) -> Outcome<()> {
    let Project { planes, mut warnings, .. } = Project::load(&mocking.selection)?;
    // Lowering finds faults, such as a cycle, on which a validator would never end.
    for plane in &planes {
        plane.lower(&mut warnings)?;
    }
    console::warnings(&warnings, printing.verbose);
    let mock = Mock::new(&planes, mocking.seed)?;
    drop(planes);

    let wanted = SocketAddr::new(mocking.host, mocking.port);
    let failure = |error| format!("cannot listen on {wanted}: {error}");
    let runtime =
        tokio::runtime::Builder::new_current_thread().enable_all().build().map_err(failure)?;
    runtime.block_on(async {
        let listener = tokio::net::TcpListener::bind(wanted).await.map_err(failure)?;
        let url = format!("http://{}", listener.local_addr().map_err(failure)?);
        console::result(&match printing.format {
            Format::Json => {
                format!("{}\n", json!({ "url": url, "operations": mock.operation_count() }))
            }
            _ => format!(
                "Mocking {} at {url}\n",
                console::count(mock.operation_count(), "operation")
            ),
        })?;
        Ok(axum::serve(listener, mock.into_router()).await.map_err(failure)?)
    })
}
