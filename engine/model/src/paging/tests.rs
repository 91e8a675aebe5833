use super::*;
use crate::api::Api;
use crate::json::Object;
use crate::testing::json;

const PAGE: &str = "{ properties: { rows: { type: array, items: { properties: { id: { type: string } } } }, \
    '@odata.nextLink': { type: string }, more: { type: boolean }, \
    meta: { properties: { next: { type: string }, count: { type: integer } } } } }";
const INPUTS: &str = "parameters: [{ name: after, in: query, schema: { type: string } }], \
    requestBody: { content: { application/json: { schema: { properties: { range: { properties: { skip: { type: integer } } } } } } } }";

/// Lowers one operation, and gives its warnings.
fn lowered(
    method: &str,
    keys: &str,
    page: &str,
    inspect: impl FnOnce(&Object, &Api),
) -> Vec<String> {
    let response = format!("{{ content: {{ application/json: {{ schema: {page} }} }} }}");
    let operation = format!("{{ {keys}, responses: {{ '200': {response} }} }}");
    let root = json(&format!("{{ paths: {{ /a: {{ {method}: {operation} }} }} }}"));
    let (root, mut warnings) = (root.as_object().unwrap(), Vec::new());
    inspect(
        root,
        &crate::lower::lower("default", root, crate::api::Naming::Ids, &mut warnings).unwrap(),
    );
    warnings.into_iter().map(|warning| warning.message).collect()
}

fn declared(extension: &str, inspect: impl FnOnce(Option<&Pagination>)) -> Vec<String> {
    lowered("post", &format!("{extension}, {INPUTS}"), PAGE, |_, api| {
        inspect(api.groups[0].operations[0].pagination.as_ref());
    })
}

#[test]
fn each_kind_says_how_to_get_the_next_page() {
    for (keys, advice) in [
        ("cursor: after, nextCursor: meta.next", "pass `meta.next` as `after`"),
        (
            "cursor: after, lastItem: id, hasMore: more",
            "pass the last item's `id` as `after`, while `more` is true",
        ),
        (
            "offset: range.skip, total: meta.count",
            "add the number of items to `range.skip`, until `meta.count` items have come",
        ),
        ("page: after, firstPage: 0", "add 1 to `after`, which starts at 0, until a page is empty"),
        ("nextUrl: meta.next", "use the URL in `meta.next`"),
        ("nextLink: true", "use the `next` URL in the `Link` header"),
    ] {
        let warnings = declared(&format!("x-pagination: {{ items: rows, {keys} }}"), |found| {
            assert_eq!(found.unwrap().advice(), format!("For the next page, {advice}."));
            assert!(!found.unwrap().is_foreign);
        });
        assert_eq!(warnings, [""; 0]);
    }
}

#[test]
fn a_declaration_that_does_not_fit_names_the_key() {
    for (keys, key, problem) in [
        ("items: data, nextLink: true", "items", "names `data`, which the response does not have"),
        ("items: meta, nextLink: true", "items", "names `meta`, which is not a list"),
        ("items: '', nextLink: true", "items", "is \"\", but the response is not a list"),
        ("items: rows, nextLink: next", "nextLink", "must be `true`"),
        ("items: rows, nextUrl: more", "nextUrl", "names `more`, which is not a string"),
        ("items: rows, cursor: after", "cursor", "needs `nextCursor` or `lastItem` beside it"),
        ("items: rows, lastItem: id", "lastItem", "needs `cursor` beside it"),
        ("items: rows, cursor: after, lastItem: a", "lastItem", "names `a`, which an item does"),
        ("items: rows, cursor: a, nextCursor: more", "cursor", "names `a`, which is no parameter"),
        ("items: rows, offset: after, page: after", "page", "cannot stand beside `offset`"),
        ("items: rows, ofset: after", "ofset", "is not known; did you mean `offset`?"),
        ("items: rows, page: after, firstPage: -1", "firstPage", "must be a whole number"),
        ("items: rows, page: after, total: more", "total", "names `more`, which is not a number"),
    ] {
        let warnings =
            declared(&format!("x-pagination: {{ {keys} }}"), |found| assert!(found.is_none()));
        let wanted = format!("`{key}` in `x-pagination` {problem}");
        assert!(warnings.len() == 1 && warnings[0].starts_with(&wanted), "{warnings:?}");
    }
}

#[test]
fn a_cursor_keeps_its_iterator_whatever_stands_beside_it() {
    let keys = "items: rows, cursor: after, nextCursor: more, limit: size, style: own";
    let warnings = declared(&format!("x-pagination: {{ {keys} }}"), |found| {
        assert!(found.unwrap().ignored[0].message.starts_with("`limit` in `x-pagination`"));
    });
    assert_eq!(warnings, [""; 0]);
}

#[test]
fn what_is_written_for_another_tool_is_never_a_warning() {
    for extension in [
        "x-pagination: true",
        "x-pagination: { page: p, limit: l }",
        "x-pagination: { style: cursor, items: data, cursor: c }",
        "x-dropshot-pagination: { required: [] }",
        "x-ms-pageable: { nextLinkName: null, itemName: rows }",
        "x-ms-pageable: { nextLinkName: meta.next, itemName: rows, operationName: more }",
    ] {
        assert_eq!(declared(extension, |found| assert!(found.is_none(), "{extension}")), [""; 0]);
    }
}

#[test]
fn a_name_may_have_a_dot_of_its_own() {
    declared("x-ms-pageable: { nextLinkName: '@odata.nextLink', itemName: rows }", |found| {
        assert_eq!(found.unwrap().next, Some(vec!["@odata.nextLink"]));
        assert!(found.unwrap().is_foreign);
    });
}

#[test]
fn a_suggestion_follows_the_names_and_fits() {
    let list = "data: { type: array, items: { properties: { id: { type: string } } } }";
    let (text, number) = ("{ type: string }", "{ type: integer }");
    for (name, schema, field, wanted) in [
        (
            "pageToken",
            text,
            "nextPageToken: { type: string }",
            "cursor: pageToken, nextCursor: nextPageToken",
        ),
        (
            "after",
            text,
            "has_more: { type: boolean }",
            "cursor: after, lastItem: id, hasMore: has_more",
        ),
        (
            "skip",
            number,
            "meta: { properties: { total: { type: integer } } }",
            "offset: skip, total: meta.total",
        ),
        ("page", "{ type: integer, default: 0 }", "total_pages: {}", "page: page, firstPage: 0"),
        ("page", number, "next: { type: string, format: uri }", "nextUrl: next"),
        ("after", text, "name: {}", ""),
        ("limit", number, "total: {}", ""),
    ] {
        let parameters = format!("parameters: [{{ name: {name}, in: query, schema: {schema} }}]");
        let page = format!("{{ properties: {{ {list}, {field} }} }}");
        let mut found = None;
        lowered("get", &parameters, &page, |root, api| {
            found = suggestion(root, api, &api.groups[0].operations[0]);
        });
        let Some(found) = found else {
            assert_eq!(wanted, "");
            continue;
        };
        assert_eq!(found, format!("{{ items: data, {wanted} }}"));
        lowered("get", &format!("{parameters}, x-pagination: {found}"), &page, |root, api| {
            let operation = &api.groups[0].operations[0];
            assert!(operation.pagination.is_some() && suggestion(root, api, operation).is_none());
        });
    }
}
