use wireterms::prelude::*;

#[schema(derive(NewTask = omit(idd), TaskUpdate = pick(name).optional()))]
struct Task {
    id: u8,
    name: String,
}

fn main() {}
