//! Notes on pagination that the SDKs could follow, and do not.

use wireterms_model::Plane;
use wireterms_model::api::Api;
use wireterms_model::paging::suggestion;

/// How many operations are named without `--verbose`.
const SHOWN: usize = 3;

pub fn show(plane: &Plane, api: &Api) {
    let mut entries = Vec::new();
    for operation in api.operations() {
        let pages = operation.pagination.iter().filter(|pages| !pages.is_foreign);
        for fault in pages.flat_map(|pages| &pages.ignored) {
            tracing::info!("note: {}", fault.clone().with_help("the iterator does without it"));
        }
        if let Some(lines) = suggestion(plane.root(), api, operation) {
            let path = operation.path.replace(char::is_control, " ");
            entries.push(format!("\n  {} {path}\n    x-pagination: {lines}", operation.method));
        }
    }
    if !entries.is_empty() {
        let is_verbose = tracing::enabled!(tracing::Level::DEBUG);
        tracing::info!("note: {}", unmarked(&entries, is_verbose));
    }
}

fn unmarked(entries: &[String], is_verbose: bool) -> String {
    let mut note = match entries.len() {
        1 => "1 operation looks paged, and has no iterator; to get one, add:".to_owned(),
        count => format!("{count} operations look paged, and have no iterator; to get one, add:"),
    };
    let shown = if is_verbose { entries.len() } else { entries.len().min(SHOWN) };
    note += &entries[..shown].concat();
    if shown < entries.len() {
        note += &format!("\n  … {} more; --verbose shows them all", entries.len() - shown);
    }
    note
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_long_list_is_cut_unless_it_is_asked_for() {
        let entries = ["\na", "\nb", "\nc", "\nd", "\ne"].map(str::to_owned);
        assert!(unmarked(&entries, false).ends_with("\nc\n  … 2 more; --verbose shows them all"));
        assert!(unmarked(&entries, true).ends_with("add:\na\nb\nc\nd\ne"));
    }
}
