use wireterms::prelude::*;

define_endpoint! {
    Search {
        method: GET,
        path: "/search",
        plane: management,
        body: String,
    }
}

fn main() {}
