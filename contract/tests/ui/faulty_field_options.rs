use wireterms::prelude::*;

#[schema]
struct Login {
    #[field(min_lenght = 1, not_null)]
    name: String,
    #[field(example = "hunter2")]
    password: Secret,
    #[field(extensions = { "table": 1 })]
    size: u8,
    #[field(url(hosts = ["Example.com"]))]
    home: String,
}

fn main() {}
