use wireterms::prelude::*;

#[schema]
struct Count(u8);

#[schema]
struct Task {
    #[field(min_length = 1)]
    retries: Option<Count>,
}

fn main() {}
