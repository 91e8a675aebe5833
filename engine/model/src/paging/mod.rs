//! How an operation's pages follow each other: what a document declares, whether that fits the
//! operation, and what it might declare.

mod declared;
mod fit;
mod suggest;
#[cfg(test)]
mod tests;

pub use self::declared::Declared;
pub(crate) use self::fit::settle;
pub use self::suggest::suggestion;
use crate::Diagnostic;
use crate::api::Location;

/// What leads from one page to the next.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    /// The page has a cursor for the next.
    Cursor,
    /// The page's last item has it.
    LastItem,
    /// The request says how many items to skip.
    Offset,
    /// The request has the page's number.
    Page,
    /// The page has the URL of the next.
    NextUrl,
    /// The `Link` header has it.
    NextLink,
}

/// The wire names that lead to a value. With none, it is the whole body or item.
pub type Path<'d> = Vec<&'d str>;

/// A parameter, or a field of the body.
#[derive(Clone, Debug, PartialEq)]
pub struct Input<'d> {
    /// A parameter's. A field of the body has none.
    pub location: Option<Location>,
    /// For a parameter, its name alone.
    pub path: Path<'d>,
}

/// A declaration that fits its operation.
#[derive(Clone, Debug)]
pub struct Pagination<'d> {
    /// What leads to the next page.
    pub kind: Kind,
    /// The page's list.
    pub items: Path<'d>,
    /// What takes the cursor, the offset or the page's number.
    pub input: Option<Input<'d>>,
    /// The cursor or the URL in the page, or the cursor in its last item.
    pub next: Option<Path<'d>>,
    /// What takes the size of a page.
    pub limit: Option<Input<'d>>,
    /// The number of items on all pages.
    pub total: Option<Path<'d>>,
    /// Whether another page follows.
    pub has_more: Option<Path<'d>>,
    /// The number of the first page.
    pub first_page: u32,
    /// Whether it was written for another tool. Programs call such a method as one without pages,
    /// so it keeps its signature.
    pub is_foreign: bool,
    /// Optional keys that do not fit, and are left out.
    pub ignored: Vec<Diagnostic>,
}

impl Pagination<'_> {
    /// Whether an iterator does the same with both.
    pub fn is_followed_like(&self, other: &Self) -> bool {
        self.kind == other.kind
            && self.items == other.items
            && self.input == other.input
            && self.next == other.next
            && self.total == other.total
            && self.has_more == other.has_more
            && self.first_page == other.first_page
    }

    /// Tells a person or an agent how to get the next page. It is Markdown.
    pub fn advice(&self) -> String {
        let code = |path: &Path| format!("`{}`", path.join("."));
        let input = self.input.as_ref().map(|input| code(&input.path)).unwrap_or_default();
        let next = self.next.as_ref().map(code).unwrap_or_default();
        let step = match self.kind {
            Kind::Cursor => format!("pass {next} as {input}"),
            Kind::LastItem if next == "``" => format!("pass the last item as {input}"),
            Kind::LastItem => format!("pass the last item's {next} as {input}"),
            Kind::Offset => format!("add the number of items to {input}"),
            Kind::Page => format!("add 1 to {input}, which starts at {}", self.first_page),
            Kind::NextUrl => format!("use the URL in {next}"),
            Kind::NextLink => "use the `next` URL in the `Link` header".to_owned(),
        };
        let end = match (&self.has_more, &self.total, self.kind) {
            (Some(has_more), ..) => format!(", while {} is true", code(has_more)),
            (_, Some(total), Kind::Offset | Kind::Page) => {
                format!(", until {} items have come", code(total))
            }
            (_, _, Kind::LastItem | Kind::Offset | Kind::Page) => {
                ", until a page is empty".to_owned()
            }
            _ => String::new(),
        };
        format!("For the next page, {step}{end}.")
    }
}
