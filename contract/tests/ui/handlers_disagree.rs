use wireterms::handler::{Failure, Outcome, Request};
use wireterms::prelude::*;

define_errors! {
    pub enum Declared { #[status(409)] Busy }
    pub enum Undeclared { #[status(410)] Gone }
}
define_endpoint!(pub Count { method: GET, path: "/count", plane: main, response: u32, errors: Declared });
define_group!(pub things { count: Count });

struct MissingHandler;
impl ThingsHandlers for MissingHandler {
    type Caller = ();
}

struct WrongResponse;
impl ThingsHandlers for WrongResponse {
    type Caller = ();

    async fn count(&self, _: Request<Count>) -> Outcome<Count> {
        Ok("three")
    }
}

struct UndeclaredError;
impl ThingsHandlers for UndeclaredError {
    type Caller = ();

    async fn count(&self, _: Request<Count>) -> Outcome<Count> {
        Err(Failure::Declared(Undeclared::Gone))
    }
}

fn main() {}
