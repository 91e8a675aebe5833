//! `x-pagination`

use crate::Diagnostic;
use crate::api::{Api, Pagination};
use crate::json::Object;

pub(super) fn declared(operation: &Object) -> Option<Pagination<'_>> {
    let declaration = operation.at("x-pagination").as_object()?;
    // Some documents use this key for something of their own.
    Some(Pagination {
        cursor: declaration.text("cursor")?,
        items: declaration.text("items")?,
        next_cursor: declaration.text("nextCursor")?,
        declaration,
    })
}

/// Leaves only the declarations that an iterator can follow.
pub(super) fn drop_unfit(api: &mut Api, warnings: &mut Vec<Diagnostic>) {
    let fits: Vec<_> =
        api.operations().map(|operation| api.page_item(operation).is_some()).collect();
    let operations = api.groups.iter_mut().flat_map(|group| &mut group.operations);
    for (operation, fits) in operations.zip(fits) {
        if let Some(Pagination { cursor, items, next_cursor, declaration }) =
            operation.pagination.take_if(|_| !fits)
        {
            warnings.push(declaration.diagnostic(format!(
                "`x-pagination` needs a query parameter `{cursor}`, and one success with a list `{items}` and a property `{next_cursor}`; SDKs get no iterator"
            )));
        }
    }
}
