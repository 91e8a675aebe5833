use std::collections::BTreeMap;

use serde_json::{Value, json};
use wireterms::prelude::*;

use crate::enums::{Adjacent, Internal, Simple};
use crate::harness::shapes;
use crate::structs::{Closed, Plain, TaggedStruct};

#[schema]
struct With<T> {
    own: bool,
    #[serde(flatten)]
    rest: T,
}

fn with<T>(rest: T) -> With<T> {
    With { own: true, rest }
}

#[schema]
struct Maybe<T> {
    own: bool,
    #[serde(flatten)]
    rest: Option<T>,
}

#[schema]
struct Both<A, B> {
    #[serde(flatten)]
    first: A,
    #[serde(flatten)]
    second: B,
}

#[schema]
#[serde(untagged)]
enum Contact {
    Email { email: String },
    Phone { phone: u32 },
}

#[schema]
#[serde(tag = "event")]
enum Event {
    Created {
        #[serde(flatten)]
        task: Plain,
        at: Timestamp,
    },
}

#[schema]
struct Wrapper(Plain);

shapes! {
    structure: With<Plain> = [with(Plain::default())];
    boxed_newtype: With<Box<Wrapper>> = [with(Box::new(Wrapper(Plain::default())))];
    closed_structure: With<Closed> = [with(Closed::default())];
    tagged_structure: With<TaggedStruct> = [with(TaggedStruct::default())];
    unit: With<()> = [with(())];
    map: With<BTreeMap<String, u8>> = [with([("a".into(), 1)].into())];
    any_json: With<Value> = [with(json!({ "a": [] }))];
    structure_then_map: Both<Plain, BTreeMap<String, u8>> = [Both { first: Plain::default(), second: [("a".into(), 1)].into() }];
    twice_deep: With<Both<Plain, Closed>> = [with(Both { first: Plain::default(), second: Closed::default() })];
    optional_structure: Maybe<Plain> = [Maybe { own: true, rest: None }, Maybe { own: true, rest: Some(Plain::default()) }];
    optional_enum: Maybe<Internal> = [Maybe { own: true, rest: None }, Maybe { own: true, rest: Some(Internal::Unit) }];
    external_enum: With<Simple> = [with(Simple::Unit), with(Simple::Newtype(1)), with(Simple::Struct { id: 1 })];
    internal_enum: With<Internal> = [with(Internal::Unit), with(Internal::Struct { id: 1 })];
    adjacent_enum: With<Adjacent> = [with(Adjacent::each(0)), with(Adjacent::each(3))];
    untagged_enum: With<Contact> = [with(Contact::Email { email: "a".into() }), with(Contact::Phone { phone: 1 })];
    two_enums: Both<Contact, Adjacent> = [Both { first: Contact::Phone { phone: 1 }, second: Adjacent::each(1) }];
    inside_a_variant: Event = [Event::Created { task: Plain::default(), at: Timestamp::UNIX_EPOCH }];
}
