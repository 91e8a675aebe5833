use wireterms::prelude::*;

#[schema]
#[serde(tag = "type")]
enum TaggedText {
    Text(String),
}

define_endpoint! {
    Get {
        method: GET,
        path: "/:ids",
        plane: management,
        params: { ids: Vec<u8> },
    }
}

fn main() {}
