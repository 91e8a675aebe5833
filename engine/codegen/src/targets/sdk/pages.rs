//! What a runtime is told about a call's pages. Every runtime has the same fields.

use wireterms_model::paging::{Kind, Pagination};

use super::calls::{Call, Reading, Returns};

pub enum Field<'a> {
    Word(&'static str),
    Path(&'a [&'a str]),
    Number(u32),
}

/// In snake case.
pub fn kind_name(kind: Kind) -> &'static str {
    match kind {
        Kind::Cursor => "cursor",
        Kind::LastItem => "last_item",
        Kind::Offset => "offset",
        Kind::Page => "page",
        Kind::NextUrl => "next_url",
        Kind::NextLink => "next_link",
    }
}

/// The fields beside the kind that this one uses, with their names in snake case.
pub fn fields<'a>(pages: &'a Pagination) -> Vec<(&'static str, Field<'a>)> {
    let mut fields = vec![("items", Field::Path(&pages.items))];
    if let Some(input) = &pages.input {
        let place = input.location.map_or("body", |location| location.as_str());
        fields.push(("place", Field::Word(place)));
        fields.push(("input", Field::Path(&input.path)));
    }
    if let Some(next) = &pages.next {
        fields.push(("next", Field::Path(next)));
    }
    if let (Some(total), Kind::Offset | Kind::Page) = (&pages.total, pages.kind) {
        fields.push(("total", Field::Path(total)));
    }
    if let Some(has_more) = &pages.has_more {
        fields.push(("has_more", Field::Path(has_more)));
    }
    if pages.kind == Kind::Page {
        fields.push(("first_page", Field::Number(pages.first_page)));
    }
    fields
}

impl Call<'_, '_> {
    /// Whether it has pages, and yet must keep the signature of a method without any. A language
    /// that cannot add an iterator to that signature adds a second method.
    pub fn keeps_plain_signature(&self) -> bool {
        matches!(self.returns, Returns::Pages { names, .. } if names.is_foreign)
    }

    /// The name of that second method, in snake case.
    pub fn pages_name(&self) -> String {
        format!("{}_pages", self.name)
    }

    /// The same call, which gives the body of one page.
    pub fn without_pages(&self) -> Self {
        let mut call = self.clone();
        if let Returns::Pages { page, .. } = self.returns {
            call.returns = Returns::One(Reading::Json(page));
        }
        call
    }

    pub(super) fn pages_through_body(&self) -> bool {
        let input = self.operation.pagination.as_ref().and_then(|pages| pages.input.as_ref());
        input.is_some_and(|input| input.location.is_none())
    }
}
