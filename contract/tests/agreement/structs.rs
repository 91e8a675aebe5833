use std::marker::PhantomData;

use wireterms::prelude::*;

use crate::harness::shapes;

#[schema]
#[derive(Default, Clone)]
pub struct Plain {
    pub name: String,
    pub note: Option<String>,
}

#[schema]
struct Unit;

#[schema]
struct Empty {}

#[schema]
struct EmptyTuple();

#[schema]
#[derive(Default)]
struct Newtype(Option<u8>);

#[schema]
#[derive(Default)]
struct Tuple(u8, #[serde(skip)] PhantomData<fn()>, String);

#[schema]
#[derive(Default)]
#[serde(transparent)]
struct Transparent {
    inner: Option<u8>,
    #[serde(skip)]
    _cache: (),
}

#[schema]
#[derive(Default)]
struct MaybeMissing {
    boxed: Box<Option<u8>>,
    transparent: Transparent,
    newtype: Newtype,
    any: serde_json::Value,
    unit: (),
}

#[schema]
#[derive(Default)]
#[serde(rename_all = "SCREAMING-KEBAB-CASE")]
struct Renamed {
    ipv4_address_2: u8,
    r#type: u8,
    #[serde(rename = "$ref")]
    reference: u8,
}

#[schema]
#[derive(Default)]
#[serde(rename_all(serialize = "camelCase", deserialize = "kebab-case"))]
struct RenamedEachWay {
    first_name: u8,
    #[serde(rename(serialize = "out", deserialize = "in"))]
    other: u8,
}

#[schema]
#[derive(Default)]
struct Aliased {
    #[serde(alias = "old")]
    name: String,
}

#[schema]
#[derive(Default)]
struct FieldDefaults {
    #[serde(default)]
    count: u8,
    #[serde(default = "String::new")]
    name: String,
}

#[schema]
#[derive(Default)]
#[serde(default)]
struct AllDefaults {
    count: u8,
    name: String,
}

#[schema]
#[derive(Default)]
struct Skips {
    #[serde(skip)]
    _never: PhantomData<fn()>,
    #[serde(skip_serializing)]
    _password: String,
    #[serde(skip_deserializing)]
    id: u8,
}

#[schema]
#[derive(Default)]
struct SkipsIf {
    #[serde(skip_serializing_if = "Option::is_none")]
    note: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    twice: Option<Option<u8>>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    tags: Vec<u8>,
}

#[schema]
#[derive(Default)]
#[serde(deny_unknown_fields)]
pub struct Closed {
    pub id: u8,
}

#[schema]
#[derive(Default)]
#[serde(tag = "type", rename = "user.created")]
pub struct TaggedStruct {
    pub id: u8,
}

#[schema]
#[derive(Default)]
#[serde(tag = "type", deny_unknown_fields)]
struct ClosedTaggedStruct {
    id: u8,
}

#[schema]
struct Patches<T> {
    note: Patch<String>,
    other: wireterms::Patch<T>,
}

#[schema]
struct Page<T> {
    items: Vec<T>,
}

#[schema]
struct Pair<A, B = u8>(A, B)
where
    A: Clone;

#[schema]
struct Length<const N: usize> {
    #[field(as = String)]
    #[serde(with = "as_text")]
    count: Count,
}

#[schema]
#[derive(Default)]
struct Tree {
    children: Vec<Self>,
    link: Option<Box<Link>>,
}

#[schema]
struct Link {
    target: Option<Tree>,
}

struct Count(usize);

mod as_text {
    use serde::{Deserialize, Deserializer, Serializer};

    pub fn serialize<S: Serializer>(
        count: &super::Count,
        serializer: S,
    ) -> Result<S::Ok, S::Error> {
        serializer.serialize_str(&"|".repeat(count.0))
    }

    pub fn deserialize<'de, D: Deserializer<'de>>(
        deserializer: D,
    ) -> Result<super::Count, D::Error> {
        Ok(super::Count(String::deserialize(deserializer)?.len()))
    }

    pub fn display<S: Serializer>(number: &u8, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_str(number)
    }
}

#[schema]
#[derive(Default)]
struct OwnFunctions {
    #[field(as = String)]
    #[serde(serialize_with = "as_text::display")]
    written_as_text: u8,
    #[field(as = Option<u8>)]
    #[serde(deserialize_with = "serde::Deserialize::deserialize")]
    never_missing: Option<u8>,
}

#[schema]
#[derive(Clone)]
#[serde(from = "Vec<u8>", into = "u64")]
struct Proxied {
    total: u128,
}

impl From<Vec<u8>> for Proxied {
    fn from(parts: Vec<u8>) -> Self {
        Self { total: parts.into_iter().map(u128::from).sum() }
    }
}

impl From<Proxied> for u64 {
    fn from(value: Proxied) -> Self {
        value.total.try_into().unwrap()
    }
}

#[schema]
#[derive(Default)]
struct Conditional {
    #[cfg(any())]
    gone: NoSuchType,
    #[cfg_attr(test, serde(rename = "renamed"))]
    kept: u8,
}

#[schema]
#[derive(Default, serde::Serialize, serde::Deserialize)]
struct OwnDerives {
    id: u8,
}

shapes! {
    plain: Plain = [Plain::default(), Plain { name: "a".into(), note: Some("b".into()) }];
    unit_struct: Unit = [Unit];
    empty_struct: Empty = [Empty {}];
    empty_tuple_struct: EmptyTuple = [EmptyTuple()];
    newtype: Newtype = [Newtype(None), Newtype(Some(1))];
    tuple_with_skip: Tuple = [Tuple::default()];
    transparent: Transparent = [Transparent::default()];
    fields_that_may_be_missing: MaybeMissing = [MaybeMissing::default()];
    renamed: Renamed = [Renamed::default()];
    renamed_each_way: RenamedEachWay = [RenamedEachWay::default()] asymmetric;
    aliased: Aliased = [Aliased::default()];
    field_defaults: FieldDefaults = [FieldDefaults::default()];
    container_default: AllDefaults = [AllDefaults::default()];
    skips: Skips = [Skips::default()] asymmetric;
    skips_if: SkipsIf = [SkipsIf::default(), SkipsIf { twice: Some(None), ..SkipsIf::default() }] asymmetric;
    closed: Closed = [Closed::default()];
    tagged_struct: TaggedStruct = [TaggedStruct::default()];
    closed_tagged_struct: ClosedTaggedStruct = [ClosedTaggedStruct::default()] asymmetric;
    patches: Patches<Unit> = [
        Patches { note: Patch::Absent, other: Patch::Null },
        Patches { note: Patch::Value("a".into()), other: Patch::Absent },
    ];
    generic: Page<Plain> = [Page { items: vec![Plain::default()] }];
    nested_generics: (Page<Page<u8>>, Page<Page<i8>>) = [(Page { items: vec![] }, Page { items: vec![Page { items: vec![-1] }] })];
    bounded_generic: Pair<Plain> = [Pair(Plain::default(), 1)];
    const_generic_with_module: Length<2> = [Length { count: Count(2) }];
    mutual_recursion: Tree = [Tree { children: vec![Tree::default()], link: Some(Box::new(Link { target: None })) }];
    own_functions: OwnFunctions = [OwnFunctions::default()] asymmetric;
    proxies: Proxied = [Proxied { total: 3 }] asymmetric;
    conditional_fields: Conditional = [Conditional::default()];
    own_derives: OwnDerives = [OwnDerives::default()];
}
