//! Cursor pagination.

use crate::schema;

/// One page of a list.
#[schema]
#[derive(Clone, Debug, PartialEq, Eq)]
#[serde(rename_all = "camelCase")]
pub struct Page<T> {
    /// The items of this page.
    pub items: Vec<T>,
    /// Pass it as `cursor` to get the next page. It is null on the last.
    pub next_cursor: Option<String>,
}

/// Which page to get. An endpoint that returns a [`Page`] takes these in its query.
#[schema]
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct PageQuery<const DEFAULT: u32 = 50, const MAX: u32 = 100> {
    /// The `nextCursor` of the page before.
    pub cursor: Option<String>,
    /// The most items to return.
    #[field(min = 1, max = MAX, default = DEFAULT)]
    pub limit: u32,
}

impl<T> Page<T> {
    /// Makes a page from up to `limit + 1` items: an extra one shows that another page follows.
    ///
    /// ```
    /// let page = wireterms::Page::from_lookahead(vec![1, 2, 3], 2, |last| last.to_string());
    /// assert_eq!((page.items, page.next_cursor.as_deref()), (vec![1, 2], Some("2")));
    /// ```
    pub fn from_lookahead(
        mut items: Vec<T>,
        limit: u32,
        cursor_after: impl FnOnce(&T) -> String,
    ) -> Self {
        let has_more = items.len() > limit as usize;
        items.truncate(limit as usize);
        let next_cursor = items.last().filter(|_| has_more).map(cursor_after);
        Self { items, next_cursor }
    }

    /// The same page of other items.
    pub fn map<U>(self, convert: impl FnMut(T) -> U) -> Page<U> {
        Page { items: self.items.into_iter().map(convert).collect(), next_cursor: self.next_cursor }
    }
}
