//! Guesses the `x-pagination` of an operation that has none, from the names that APIs use.

use super::fit::{Wanted, bare, find, item_at};
use crate::api::{Api, Encoding, Location, Operation, Type, record};
use crate::json::{Json, Object, quote};
use crate::names::snake;
use crate::text::is_listed;
use crate::walk::resolve;

const LISTS: &str = "items data results value values rows records entries hits";
const CURSORS: &str = "cursor page_token next_token next_page_token continuation_token \
    pagination_token start_cursor page_cursor iterator marker after starting_after";
const NEXT_CURSORS: &str = "next_cursor next_page_token next_token continuation_token next_marker \
    next_page_cursor end_cursor cursor iterator last_id";
/// These take the next position of whatever kind, if a page gives one.
const POSITIONS: &str = "offset from";
const NEXT_POSITIONS: &str = "next next_offset next_page_offset";
const AFTER_AN_ID: &str = "after starting_after after_id";
const NEXT_URLS: &str = "next_url next_link next_page_url next_page_uri odata_next_link";
const OFFSETS: &str = "offset skip";
const PAGES: &str = "page page_number page_no page_num";
const LIMITS: &str = "limit per_page page_size max_results take top size";
const TOTALS: &str = "total total_count total_items total_results total_size";
const MORE: &str = "has_more has_next has_next_page";
/// Objects in a page that say something about it.
const ENVELOPES: &str = "meta metadata pagination paging page_info links pages result";

/// The `x-pagination` to add, in YAML's flow style, if the operation looks paged and has none.
pub fn suggestion(root: &Object, api: &Api, operation: &Operation) -> Option<String> {
    let is_marked = operation.declaration.get("x-pagination").is_some();
    if is_marked || operation.pagination.is_some() || !["GET", "POST"].contains(&&*operation.method)
    {
        return None;
    }
    let page = operation.only_json_success()?;
    let mut outputs = Vec::new();
    add_fields(api, page, "", &mut outputs);
    let guesser = Guesser { api, inputs: inputs(api, operation), outputs };
    let (items, item) = guesser.list(page)?;

    let mut keys = vec![("items", yaml(items))];
    if operation.method == "GET" && declares_link(root, operation) && guesser.takes_a_position() {
        keys.push(("nextLink", "true".to_owned()));
    } else {
        keys.extend(guesser.advance(item)?);
    }
    let entries: Vec<_> = keys.iter().map(|(key, value)| format!("{key}: {value}")).collect();
    Some(format!("{{ {} }}", entries.join(", ")))
}

/// A parameter or a field.
struct Named<'a, 'd> {
    dotted: String,
    /// The last name of its path, in snake case.
    word: String,
    ty: &'a Type<'d>,
    default: Option<&'d Json>,
}

struct Guesser<'a, 'd> {
    api: &'a Api<'d>,
    inputs: Vec<Named<'a, 'd>>,
    outputs: Vec<Named<'a, 'd>>,
}

type Keys = Vec<(&'static str, String)>;

impl<'a, 'd> Guesser<'a, 'd> {
    /// The body, its only list, or the one with a usual name.
    fn list(&self, page: &'a Type<'d>) -> Option<(&str, &'a Type<'d>)> {
        if let Some(item) = item_at(self.api, page, &[]) {
            return Some(("", item));
        }
        let mut lists: Vec<_> =
            self.outputs.iter().filter(|each| item_at(self.api, each.ty, &[]).is_some()).collect();
        if lists.len() > 1 {
            lists.retain(|each| is_listed(&each.word, LISTS));
        }
        let [list] = lists[..] else { return None };
        Some((&list.dotted, item_at(self.api, list.ty, &[])?))
    }

    fn takes_a_position(&self) -> bool {
        let lists = [CURSORS, OFFSETS, PAGES, "since"];
        lists.iter().any(|words| self.input(words, Wanted::Anything).is_some())
    }

    fn advance(&self, item: &'a Type<'d>) -> Option<Keys> {
        let entry = |key, named: &Named| (key, yaml(&named.dotted));
        let mut keys =
            self.by_cursor(item).or_else(|| self.by_url()).or_else(|| self.by_count())?;
        keys.extend(self.output(MORE, Wanted::Boolean).map(|more| entry("hasMore", more)));
        Some(keys)
    }

    fn by_cursor(&self, item: &'a Type<'d>) -> Option<Keys> {
        for (inputs, outputs) in [(CURSORS, NEXT_CURSORS), (POSITIONS, NEXT_POSITIONS)] {
            if let Some(cursor) = self.input(inputs, Wanted::Anything)
                && let Some(next) = self.output(outputs, Wanted::Anything)
                // Beside a numeric offset, a string is a URL.
                && Wanted::Text.takes(self.api, cursor.ty) == Wanted::Text.takes(self.api, next.ty)
            {
                let (cursor, next) = (yaml(&cursor.dotted), yaml(&next.dotted));
                return Some(vec![("cursor", cursor), ("nextCursor", next)]);
            }
        }
        let cursor = self.input(AFTER_AN_ID, Wanted::Anything)?;
        // Without that flag, `after` is often a filter, or takes another ID than the item's.
        self.output(MORE, Wanted::Boolean)?;
        let (_, id) = find(self.api, item, "id")?;
        if bare(self.api, id) != bare(self.api, cursor.ty) {
            return None;
        }
        Some(vec![("cursor", yaml(&cursor.dotted)), ("lastItem", "id".to_owned())])
    }

    fn by_url(&self) -> Option<Keys> {
        let is_url = |each: &&Named| {
            let Type::String(format) = bare(self.api, each.ty) else { return false };
            let is_link = each.dotted.contains("links.") || matches!(format, Some("uri" | "url"));
            is_listed(&each.word, NEXT_URLS) || (each.word == "next" && is_link)
        };
        Some(vec![("nextUrl", yaml(&self.outputs.iter().find(is_url)?.dotted))])
    }

    fn by_count(&self) -> Option<Keys> {
        let mut keys = Vec::new();
        if let Some(offset) = self.input(OFFSETS, Wanted::Number) {
            keys.push(("offset", yaml(&offset.dotted)));
        } else {
            let page = self.input(PAGES, Wanted::Number)?;
            // A `page` that is a string is a cursor more often than a number.
            if matches!(bare(self.api, page.ty), Type::String(_)) {
                return None;
            }
            keys.push(("page", yaml(&page.dotted)));
            if page.default.and_then(Json::as_number).is_some_and(|first| first.as_str() == "0") {
                keys.push(("firstPage", "0".to_owned()));
            }
        }
        keys.extend(self.input(LIMITS, Wanted::Number).map(|each| ("limit", yaml(&each.dotted))));
        keys.extend(self.output(TOTALS, Wanted::Number).map(|each| ("total", yaml(&each.dotted))));
        Some(keys)
    }

    fn input(&self, words: &str, wanted: Wanted) -> Option<&Named<'a, 'd>> {
        self.first(&self.inputs, words, wanted)
    }

    fn output(&self, words: &str, wanted: Wanted) -> Option<&Named<'a, 'd>> {
        self.first(&self.outputs, words, wanted)
    }

    /// An earlier word is the better guess.
    fn first<'n>(
        &self,
        all: &'n [Named<'a, 'd>],
        words: &str,
        wanted: Wanted,
    ) -> Option<&'n Named<'a, 'd>> {
        words.split_whitespace().find_map(|word| {
            all.iter().find(|each| each.word == word && wanted.takes(self.api, each.ty))
        })
    }
}

fn inputs<'a, 'd>(api: &'a Api<'d>, operation: &'a Operation<'d>) -> Vec<Named<'a, 'd>> {
    let mut all = Vec::new();
    for each in operation.parameters.iter().filter(|each| each.location == Location::Query) {
        let (dotted, word) = (each.name.to_owned(), snake(each.name));
        all.push(Named { dotted, word, ty: &each.ty, default: each.docs.default });
    }
    if let Some(body) = &operation.body
        && body.payload.encoding == Encoding::Json
    {
        add_fields(api, &body.payload.ty, "", &mut all);
    }
    all
}

/// An object's fields, and those of its envelopes two levels down.
fn add_fields<'a, 'd>(
    api: &'a Api<'d>,
    ty: &'a Type<'d>,
    prefix: &str,
    all: &mut Vec<Named<'a, 'd>>,
) {
    let Some(record) = record(&api.models, bare(api, ty)) else { return };
    for field in &record.fields {
        let (dotted, word) = (format!("{prefix}{}", field.name), snake(field.name));
        if is_listed(&word, ENVELOPES) && prefix.matches('.').count() < 2 {
            add_fields(api, &field.ty, &format!("{dotted}."), all);
        }
        all.push(Named { dotted, word, ty: &field.ty, default: field.docs.default });
    }
}

fn declares_link(root: &Object, operation: &Operation) -> bool {
    let mut responses = operation.declaration.at("responses").entries();
    responses.any(|(status, entry)| {
        let response = entry.as_object().and_then(|each| resolve(root.at("components"), each).ok());
        let Some(response) = response.filter(|_| status.starts_with('2')) else { return false };
        response.at("headers").entries().any(|(name, _)| name.eq_ignore_ascii_case("link"))
    })
}

fn yaml(name: &str) -> String {
    let is_plain = name.starts_with(|first: char| first.is_ascii_alphabetic())
        && name.chars().all(|each| each.is_ascii_alphanumeric() || "_-.".contains(each));
    if is_plain { name.to_owned() } else { quote(name) }
}
