use wireterms::prelude::*;

define_id!(Slug, weak);
define_id!(Label, weak);

fn convert(label: Label) -> Slug {
    label
}

fn main() {}
