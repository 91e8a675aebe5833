//! A type for each family of rules.

use std::collections::BTreeMap;

use serde_json::Value;
use wireterms::codec::{Base64, Base64Bytes, Date, FloatString, IntString, JsonString, Migrated};
use wireterms::prelude::*;

define_id!(TaskId, prefix = "task_");
define_id!(Slug, weak);
define_id!(Label, weak);

#[schema(min_length = 2)]
struct Name(String);

#[schema]
struct Texts {
    #[field(min_length = 2, max_length = 3)]
    length: Option<String>,
    #[field(pattern = r"^\p{Lu}\w+\d$")]
    pattern: Option<String>,
    #[field(email)]
    email: Option<String>,
    #[field(url)]
    url: Option<String>,
    #[field(url(schemes = ["https"], hosts = ["example.com", "*.example.org"]))]
    hook: Option<String>,
    #[field(uuid)]
    uuid: Option<String>,
    #[field(max_length = 4, message = "Too long a name")]
    newtype: Option<Name>,
    #[field(max_length = 8)]
    id: Option<TaskId>,
    #[field(min_length = 4)]
    secret: Option<Secret>,
    at: Option<Timestamp>,
    address: Option<std::net::IpAddr>,
    slug: Option<Slug>,
    label: Option<Label>,
}

#[schema]
#[serde(deny_unknown_fields)]
struct Numbers {
    #[field(min = 1, max = 10)]
    #[field(message = "Say how many")]
    count: u8,
    #[field(exclusive_min = 0, exclusive_max = 1.5, multiple_of = 0.1)]
    share: Option<f64>,
    #[field(multiple_of = 5, min = -10)]
    step: Option<i32>,
    #[field(literal = true, message = "Accept the terms")]
    terms: Option<bool>,
    #[field(one_of = [1, 2, 4], not_null)]
    size: Option<u8>,
    wide: Option<u64>,
    nonzero: Option<std::num::NonZero<i8>>,
}

#[schema]
struct Lists {
    #[field(min_items = 1, max_items = 2)]
    names: Option<Vec<Name>>,
    #[field(unique)]
    distinct: Option<Vec<Value>>,
    #[field(max_items = 2)]
    by_id: Option<BTreeMap<TaskId, u8>>,
    pair: Option<(u8, Name)>,
    patch: Patch<Name>,
}

#[schema]
#[serde(tag = "type")]
enum Tagged {
    Plain,
    Sized {
        #[field(min = 1)]
        id: u8,
    },
}

#[schema]
enum External {
    Unit,
    Newtype(Name),
    Struct { id: u8 },
}

#[schema]
#[serde(untagged)]
enum Untagged {
    Name(Name),
    Count(u8),
}

#[schema]
struct Short {
    #[field(max_length = 3)]
    name: String,
}

#[schema]
struct Identified {
    id: u8,
    name: Name,
}

impl From<u8> for Short {
    fn from(number: u8) -> Self {
        Self { name: number.to_string() }
    }
}

#[schema]
struct Unions {
    tagged: Option<Tagged>,
    external: Option<External>,
    untagged: Option<Untagged>,
    both: Option<Intersection<Short, Identified>>,
    migrated: Option<Migrated<Short, u8>>,
}

#[schema(trim, min_length = 1)]
struct Word(String);

#[schema]
#[serde(rename_all = "lowercase")]
enum Side {
    Left,
    #[serde(alias = "starboard")]
    Right,
}

#[schema]
struct Tidy {
    #[serde(alias = "old")]
    #[field(max_length = 2)]
    name: Word,
    tags: Vec<Word>,
    #[field(default = 20)]
    size: u8,
    #[field(default = Side::Left)]
    side: Side,
}

#[schema]
struct Codecs {
    #[field(min_bytes = 1, max_bytes = 3)]
    bytes: Option<Base64Bytes>,
    text: Option<Base64>,
    #[field(min = "2026-01-01")]
    date: Option<Date>,
    #[field(exclusive_max = "2026-03-01T12:00:00Z")]
    at: Option<Timestamp>,
    #[field(max = 9007199254740992)]
    integer: Option<IntString>,
    #[field(min = 0.5)]
    float: Option<FloatString>,
    json: Option<JsonString<Short>>,
    nested: Option<Base64<JsonString<Short>>>,
}

#[schema]
struct Tree {
    children: Vec<Tree>,
}

fn is_even(number: &u8) -> Result<(), &'static str> {
    if number.is_multiple_of(2) { Ok(()) } else { Err("Must be even") }
}

#[schema]
struct Refined {
    #[field(refine = is_even)]
    number: u8,
}

macro_rules! models {
    ($($type:ident),*) => {
        type Parse = fn(&Value) -> Vec<Issue>;

        pub const MODELS: &[(&str, Parse)] = &[$((stringify!($type), |value| match parse_both_ways::<$type>(value) {
            // What parsed has no issue left for `validate` to find.
            Ok(parsed) => parsed.validate().err().into_iter().flatten().collect(),
            Err(issues) => issues.to_vec(),
        })),*];

        define_endpoint!(Send { method: POST, path: "/", plane: main, body: ($($type,)* Refined) });
    };
}

models!(Texts, Numbers, Lists, Unions, Tidy, Codecs, Tree);
define_group!(all { send: Send });
define_contract! { name: "rules", planes: { main: {} }, groups: [all] }

/// Text takes a quicker way than a `Value`, and must give the same value or the same issues.
fn parse_both_ways<T: Validate + serde::Serialize>(value: &Value) -> Result<T, Issues> {
    let (from_text, from_value) = (T::parse(value.to_string()), T::parse(value));
    let written = |parsed: &Result<T, Issues>| {
        parsed.as_ref().map(|parsed| serde_json::to_value(parsed).ok()).map_err(Issues::clone)
    };
    assert_eq!(written(&from_text), written(&from_value), "{value}");
    from_value
}
