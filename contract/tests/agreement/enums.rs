use std::collections::BTreeMap;

use wireterms::prelude::*;

use crate::harness::shapes;
use crate::structs::{Closed, Plain};

macro_rules! four_variants {
    ($name:ident $(, $($serde:tt)*)?) => {
        #[schema]
        $(#[serde($($serde)*)])?
        pub enum $name {
            Unit,
            Newtype(Option<u8>),
            Tuple(u8, String),
            Struct { inner_id: u8, note: Option<String> },
        }

        impl $name {
            pub fn each(index: usize) -> Self {
                match index {
                    0 => Self::Unit,
                    1 => Self::Newtype(None),
                    2 => Self::Tuple(1, "a".into()),
                    _ => Self::Struct { inner_id: 1, note: None },
                }
            }
        }
    };
}

four_variants!(External);
four_variants!(ExternalRenamed, rename_all = "kebab-case", rename_all_fields = "camelCase");
four_variants!(ExternalClosed, deny_unknown_fields);
four_variants!(Adjacent, tag = "t", content = "c");
four_variants!(AdjacentClosed, tag = "t", content = "c", deny_unknown_fields);
four_variants!(Untagged, untagged);

#[schema]
#[serde(tag = "type")]
pub enum Internal {
    Unit,
    Newtype(Plain),
    Closed(Closed),
    Struct { id: u8 },
}

#[schema]
struct Marker;

#[schema]
#[serde(tag = "kind")]
enum InternalAwkward {
    Map(BTreeMap<String, u8>),
    Marker(Marker),
    Nothing(()),
    Internal(Internal),
    Adjacent(Adjacent),
}

#[schema]
#[serde(tag = "kind")]
enum InternalOfExternal {
    Only(Simple),
}

#[schema]
pub enum Simple {
    Unit,
    Newtype(u8),
    Struct { id: u8 },
}

#[schema]
#[serde(tag = "type", deny_unknown_fields)]
enum InternalClosed {
    Unit,
    Struct { id: u8 },
}

#[schema]
#[serde(rename_all = "snake_case")]
enum Words {
    /// The first.
    HTTPServer,
    #[serde(rename = "B+", alias = "b_plus")]
    BPlus,
    Numbered = 7,
}

#[schema]
enum SkippedVariants {
    Kept,
    #[serde(skip)]
    _Never(fn()),
    #[serde(skip_deserializing)]
    WrittenOnly,
    #[serde(rename(serialize = "out", deserialize = "in"))]
    EachWay(u8),
}

#[schema]
#[serde(tag = "type")]
enum WithOther {
    Known {
        id: u8,
    },
    #[serde(other)]
    Unknown,
}

#[schema]
enum PartlyUntagged {
    Auto,
    Exactly(u8),
    #[serde(untagged)]
    Custom(String),
}

#[schema]
#[serde(untagged)]
enum Overlapping {
    Small(u8),
    Any(f64),
    Narrow { id: u8, name: String },
    Wide { id: u8 },
}

#[schema]
#[serde(tag = "op")]
enum Expression {
    Number { value: u8 },
    Sum { terms: Vec<Expression> },
}

#[schema]
enum Either<L, R> {
    Left(L),
    Right { value: R },
}

#[schema]
enum EmptyVariants {
    Tuple(),
    Struct {},
}

define_errors! {
    enum TaskError {
        /// The task is busy.
        #[status(409)]
        Busy { run_id: u8, note: Option<String> },
        #[status(410)]
        Gone,
    }
}

shapes! {
    external: External = [External::each(0), External::each(1), External::each(2), External::each(3)];
    external_renamed: ExternalRenamed = [ExternalRenamed::each(0), ExternalRenamed::each(3)];
    external_closed: ExternalClosed = [ExternalClosed::each(3)];
    adjacent: Adjacent = [Adjacent::each(0), Adjacent::each(1), Adjacent::each(2), Adjacent::each(3)];
    adjacent_closed: AdjacentClosed = [AdjacentClosed::each(0), AdjacentClosed::each(3)];
    untagged: Untagged = [Untagged::each(0), Untagged::each(1), Untagged::each(2), Untagged::each(3)];
    internal: Internal = [Internal::Unit, Internal::Newtype(Plain::default()), Internal::Closed(Closed::default())];
    internal_awkward: InternalAwkward = [
        InternalAwkward::Map([("a".into(), 1)].into()),
        InternalAwkward::Marker(Marker),
        InternalAwkward::Nothing(()),
        InternalAwkward::Internal(Internal::Struct { id: 1 }),
        InternalAwkward::Adjacent(Adjacent::each(2)),
    ];
    internal_of_external: InternalOfExternal = [InternalOfExternal::Only(Simple::Unit), InternalOfExternal::Only(Simple::Newtype(1))];
    internal_closed: InternalClosed = [InternalClosed::Unit, InternalClosed::Struct { id: 1 }];
    words: Words = [Words::HTTPServer, Words::BPlus, Words::Numbered];
    optional_words: Option<Words> = [None, Some(Words::BPlus)];
    skipped_variants: SkippedVariants = [SkippedVariants::WrittenOnly, SkippedVariants::EachWay(1)] asymmetric;
    other_variant: WithOther = [WithOther::Known { id: 1 }, WithOther::Unknown];
    partly_untagged: PartlyUntagged = [PartlyUntagged::Auto, PartlyUntagged::Custom("Auto".into())];
    overlapping_untagged: Overlapping = [Overlapping::Small(1), Overlapping::Narrow { id: 1, name: "a".into() }];
    recursive: Expression = [Expression::Sum { terms: vec![Expression::Number { value: 1 }] }];
    generic: Either<u8, Plain> = [Either::Left(1), Either::Right { value: Plain::default() }];
    empty_variants: EmptyVariants = [EmptyVariants::Tuple(), EmptyVariants::Struct {}];
    own_errors: TaskError = [TaskError::Busy { run_id: 1, note: None }, TaskError::Gone];
    built_in_errors: ApiError = [ApiError::not_found("a"), ApiError::validation([])];
}
