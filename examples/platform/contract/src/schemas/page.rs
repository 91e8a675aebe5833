use wireterms::prelude::*;

/// One page of a list.
#[schema]
#[derive(Clone, Debug)]
#[serde(rename_all = "camelCase")]
pub struct Page<T> {
    pub items: Vec<T>,
    /// Pass it as `cursor` to get the next page. It is null on the last.
    pub next_cursor: Option<String>,
}

/// Which page of a list to get.
#[schema]
#[derive(Clone, Debug)]
pub struct PageQuery {
    /// The `nextCursor` of the page before.
    pub cursor: Option<String>,
    /// The most items to return.
    #[field(min = 1, max = 100, default = 50)]
    pub limit: u8,
}
