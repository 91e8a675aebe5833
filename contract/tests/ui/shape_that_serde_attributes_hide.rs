use wireterms::prelude::*;

#[schema]
struct OwnFunction {
    #[serde(deserialize_with = "serde::Deserialize::deserialize")]
    size: u8,
}

#[schema]
struct Shifting(#[serde(skip_serializing_if = "Option::is_none")] Option<u8>, u8);

#[schema]
#[serde(deny_unknown_fields)]
struct ClosedAndFlat {
    #[serde(flatten)]
    inner: OwnFunction,
}

#[schema]
enum OneNameTwice {
    A,
    #[serde(rename = "A", skip_deserializing)]
    B,
}

#[schema]
struct Borrowed<'a>(&'a str);

#[schema(nmae = "Other")]
struct Misspelt;

#[schema]
fn not_a_type() {}

fn main() {}
