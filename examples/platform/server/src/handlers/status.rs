use platform_contract::CONTRACT;
use platform_contract::endpoints::status::*;
use wireterms_server::{Failure, Outcome, Request};

use crate::App;

impl StatusHandlers for App {
    type Caller = ();

    async fn get(&self, _: Request<GetStatus>) -> Outcome<GetStatus> {
        self.database
            .transact(|store| {
                store.sql.query_row("SELECT 1", [], |_| Ok(())).map_err(Failure::unexpected)
            })
            .await?;
        Ok(GetStatusResponse { version: CONTRACT.version.to_owned() })
    }
}
