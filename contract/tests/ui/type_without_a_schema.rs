use wireterms::prelude::*;

#[schema]
struct Update {
    notes: Vec<Patch<String>>,
}

fn main() {}
