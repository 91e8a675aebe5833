//! Reads `x-pagination`, and the extensions of other tools that say the same.

use super::Kind;
use crate::Diagnostic;
use crate::json::{Json, Object};

const NAMES: [&str; 10] = [
    "items",
    "cursor",
    "nextCursor",
    "lastItem",
    "offset",
    "page",
    "nextUrl",
    "limit",
    "total",
    "hasMore",
];
const OTHER_KEYS: [&str; 2] = ["nextLink", "firstPage"];
/// Each kind, with the key that selects it and the key of its input.
const KINDS: [(Kind, &str, Option<&str>); 6] = [
    (Kind::Cursor, "nextCursor", Some("cursor")),
    (Kind::LastItem, "lastItem", Some("cursor")),
    (Kind::Offset, "offset", Some("offset")),
    (Kind::Page, "page", Some("page")),
    (Kind::NextUrl, "nextUrl", None),
    (Kind::NextLink, "nextLink", None),
];

/// A declaration as it is written. Its paths are dotted, and may name nothing.
#[derive(Clone, Copy, Debug)]
pub struct Declared<'d> {
    /// What leads to the next page.
    pub kind: Kind,
    /// The page's list.
    pub items: &'d str,
    /// What takes the cursor, the offset or the page's number.
    pub input: Option<&'d str>,
    /// The cursor or the URL in the page, or the cursor in its last item.
    pub next: Option<&'d str>,
    /// The number of items on all pages.
    pub total: Option<&'d str>,
    /// Whether another page follows.
    pub has_more: Option<&'d str>,
    /// The number of the first page.
    pub first_page: u32,
    pub(super) limit: Option<&'d str>,
    pub(super) is_foreign: bool,
}

impl<'d> Declared<'d> {
    /// What an operation declares, if that can be read.
    pub fn of(operation: &'d Object) -> Option<Self> {
        Self::read(operation).ok().flatten()
    }

    pub(super) fn read(operation: &'d Object) -> Result<Option<Self>, Diagnostic> {
        let Some(object) = operation.at("x-pagination").as_object() else {
            return Ok(Self::of_other_tools(operation));
        };
        // Whatever else stands beside these three has always been allowed.
        if ["cursor", "items", "nextCursor"].iter().all(|key| object.text(key).is_some()) {
            return Ok(Some(Self::of_kind(Kind::Cursor, object)));
        }
        if is_ours(object) {
            return Self::checked(object).map(Some);
        }
        // Some documents use this key for something of their own.
        let readable = kind_of(object).ok().filter(|_| object.text("items").is_some());
        let own = readable.map(|kind| Self { is_foreign: true, ..Self::of_kind(kind, object) });
        Ok(own.or_else(|| Self::of_other_tools(operation)))
    }

    /// The keys of `input` and `next`.
    pub(super) fn keys(kind: Kind) -> (&'static str, &'static str) {
        let row = KINDS.iter().find(|(other, ..)| *other == kind);
        row.map(|(_, key, input)| (input.unwrap_or_default(), *key)).unwrap_or_default()
    }

    fn checked(object: &'d Object) -> Result<Self, Diagnostic> {
        for (key, value) in object.iter() {
            let problem = match key.as_str() {
                "nextLink" if !value.is_true() => "must be `true`".to_owned(),
                "firstPage" if whole_number(value).is_none() => {
                    "must be a whole number, such as 0 or 1".to_owned()
                }
                "firstPage" if object.get("page").is_none() => "needs `page` beside it".to_owned(),
                "nextLink" | "firstPage" => continue,
                _ if !NAMES.contains(&key.as_str()) => {
                    format!("is not known; did you mean `{}`?", meant(key).unwrap_or_default())
                }
                _ if value.as_str().is_none() => "must be a name, as a string".to_owned(),
                _ => continue,
            };
            return Err(fault(object, key, &problem));
        }
        if object.get("items").is_none() {
            return Err(object.diagnostic(
                "`x-pagination` needs `items`: the path of the list, or \"\" if the body is the list",
            ));
        }
        Ok(Self::of_kind(kind_of(object)?, object))
    }

    fn of_kind(kind: Kind, object: &'d Object) -> Self {
        let (input, next) = Self::keys(kind);
        let has_next = matches!(kind, Kind::Cursor | Kind::LastItem | Kind::NextUrl);
        let first_page = whole_number(object.at("firstPage")).filter(|_| kind == Kind::Page);
        Self {
            input: object.text(input),
            next: object.text(next).filter(|_| has_next),
            limit: object.text("limit"),
            total: object.text("total"),
            has_more: object.text("hasMore"),
            first_page: first_page.unwrap_or(1),
            is_foreign: false,
            ..Self::foreign(kind, object.text("items").unwrap_or_default())
        }
    }

    fn of_other_tools(operation: &'d Object) -> Option<Self> {
        let dropshot = operation.at("x-dropshot-pagination");
        if dropshot.is_true() || dropshot.as_object().is_some() {
            return Some(Self {
                input: Some("page_token"),
                next: Some("next_page"),
                ..Self::foreign(Kind::Cursor, "items")
            });
        }
        let azure = operation.at("x-ms-pageable").as_object()?;
        // Then another operation, which may be no `GET`, fetches the later pages.
        if azure.text("operationName").is_some() {
            return None;
        }
        Some(Self {
            next: Some(azure.text("nextLinkName")?),
            ..Self::foreign(Kind::NextUrl, azure.text("itemName").unwrap_or("value"))
        })
    }

    fn foreign(kind: Kind, items: &'d str) -> Self {
        Self {
            kind,
            items,
            input: None,
            next: None,
            limit: None,
            total: None,
            has_more: None,
            first_page: 1,
            is_foreign: true,
        }
    }
}

/// What is wrong with one key of `x-pagination`, at that key.
pub(super) fn fault(object: &Object, key: &str, problem: &str) -> Diagnostic {
    object.diagnostic_at(key, format!("`{key}` in `x-pagination` {problem}"))
}

/// Whether all its keys are ours, or slips for them. `page` and `limit` alone could be anybody's.
fn is_ours(object: &Object) -> bool {
    let has_telling_key =
        ["items", "nextCursor", "lastItem", "nextUrl"].iter().any(|key| object.text(key).is_some());
    has_telling_key && object.len() > 1 && object.keys().all(|key| meant(key).is_some())
}

/// The key of ours that `key` is, but for its case or one slip.
fn meant(key: &str) -> Option<&'static str> {
    let key = key.to_lowercase();
    let mut known = NAMES.into_iter().chain(OTHER_KEYS);
    known.find(|name| strsim::osa_distance(&name.to_lowercase(), &key) <= 1)
}

fn kind_of(object: &Object) -> Result<Kind, Diagnostic> {
    let has = |key: &str| object.get(key).is_some();
    let mut given = KINDS.into_iter().filter(|(_, key, _)| has(key));
    let Some((kind, key, input)) = given.next() else {
        if has("cursor") {
            return Err(fault(object, "cursor", "needs `nextCursor` or `lastItem` beside it"));
        }
        return Err(object.diagnostic(
            "`x-pagination` needs one of `cursor`, `offset`, `page`, `nextUrl` and `nextLink`",
        ));
    };
    let stray_cursor = Some("cursor").filter(|key| has(key) && input != Some(key));
    if let Some(other) = given.next().map(|(_, other, _)| other).or(stray_cursor) {
        return Err(fault(object, other, &format!("cannot stand beside `{key}`")));
    }
    match input {
        Some(input) if object.text(input).is_none() => {
            Err(fault(object, key, &format!("needs `{input}` beside it")))
        }
        _ => Ok(kind),
    }
}

fn whole_number(value: &Json) -> Option<u32> {
    value.as_number()?.as_str().parse().ok()
}
