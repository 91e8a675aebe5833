//! The kinds of pagination: how each finds the call for the next page.

use reqwest::Url;
use reqwest::header::{HeaderMap, LINK};
use serde_json::Value;

use super::Body;
use super::call::{Call, Param, Place};
use super::codec::plain_text;
use super::prepare::prepare;

/// Wire names.
type Path = &'static [&'static str];

#[derive(Clone, Copy, Default, PartialEq)]
pub(crate) enum Kind {
    #[default]
    Cursor,
    LastItem,
    Offset,
    Page,
    NextUrl,
    NextLink,
}

#[derive(Clone, Copy, Default)]
pub(crate) struct Spec {
    pub kind: Kind,
    pub items: Path,
    /// Of the parameter that takes the cursor or the number. A field of the body has none.
    pub place: Option<Place>,
    pub input: Path,
    /// The cursor or the URL in the page, or the cursor in its last item.
    pub next: Path,
    pub total: Path,
    pub has_more: Path,
    pub first_page: u64,
}

/// A page that has arrived.
pub(crate) struct Arrival<'a> {
    pub call: &'a Call,
    pub body: &'a Value,
    pub headers: &'a HeaderMap,
    pub items: &'a [Value],
}

/// The pages and items before a page, from the one that the caller asked for, and that one's size.
#[derive(Clone, Copy, Default)]
pub(crate) struct Progress {
    pub depth: u64,
    pub passed: u64,
    pub first_size: u64,
}

/// The cursor, number or URL that a page was fetched with, and that of the next, with its call.
pub(crate) struct Step {
    pub from: String,
    pub to: String,
    pub call: Call,
}

pub(crate) fn at<'v>(value: &'v Value, path: &[&str]) -> &'v Value {
    path.iter().fold(value, |holder, key| &holder[key])
}

impl Spec {
    /// Where the client works out the next page itself, a repeated page is the end.
    pub fn ends_at_repeat(&self) -> bool {
        matches!(self.kind, Kind::LastItem | Kind::Offset | Kind::Page)
    }

    pub fn step(&self, page: &Arrival<'_>, progress: Progress) -> Option<Step> {
        if at(page.body, self.has_more).as_bool() == Some(false) {
            return None;
        }
        match self.kind {
            Kind::Cursor => self.moved(page.call, at(page.body, self.next)),
            Kind::LastItem => self.moved(page.call, at(page.items.last()?, self.next)),
            Kind::Offset | Kind::Page => {
                self.moved(page.call, &self.counted(page, progress)?.into())
            }
            Kind::NextUrl => linked(page.call, at(page.body, self.next).as_str()?),
            Kind::NextLink => {
                let mut lines = page.headers.get_all(LINK).iter();
                linked(
                    page.call,
                    lines.find_map(|line| next_link(std::str::from_utf8(line.as_bytes()).ok()?))?,
                )
            }
        }
    }

    /// A short page is not the end: a server may send fewer items than it was asked for.
    fn counted(&self, page: &Arrival<'_>, progress: Progress) -> Option<u64> {
        let (sent, size) = (count(&self.sent(page.call)), page.items.len() as u64);
        let (next, reached) = if self.kind == Kind::Offset {
            let reached = sent.unwrap_or(0).checked_add(size)?;
            (reached, reached)
        } else {
            let number = sent.unwrap_or(self.first_page);
            let skipped = number.saturating_sub(progress.depth + self.first_page);
            let before = skipped.saturating_mul(progress.first_size);
            (number.checked_add(1)?, before.saturating_add(progress.passed + size))
        };
        let has_more = at(page.body, self.has_more).as_bool() == Some(true);
        let is_complete = count(at(page.body, self.total)).is_some_and(|total| reached >= total);
        if size == 0 || (is_complete && !has_more) { None } else { Some(next) }
    }

    fn param<'c>(&self, call: &'c Call) -> Option<&'c Param> {
        let mut params = call.params.iter();
        params.find(|each| Some(each.place) == self.place && self.input == [each.name.as_str()])
    }

    fn sent(&self, call: &Call) -> Value {
        match self.place {
            Some(_) => self.param(call).map(|each| each.value.clone()).unwrap_or_default(),
            None => at(&body_of(call), self.input).clone(),
        }
    }

    fn moved(&self, call: &Call, to: &Value) -> Option<Step> {
        if to.is_null() || to.is_boolean() || to.as_str() == Some("") {
            return None;
        }
        let mut next = call.clone();
        if let Some(place) = self.place {
            let spelling = self.param(call).map(|each| each.spelling);
            let param = next.set(place, self.input.first()?, to);
            param.spelling = spelling.unwrap_or(param.spelling);
        } else {
            let mut body = body_of(call);
            let mut field = &mut body;
            for key in self.input {
                if !field.is_object() {
                    *field = Value::Null;
                }
                field = &mut field[key];
            }
            field.clone_from(to);
            let media_type = call.body.as_ref().map_or("application/json", |old| &old.content_type);
            next.set_body(Body::json(media_type, &body));
        }
        Some(Step { from: plain_text(&self.sent(call)), to: plain_text(to), call: next })
    }
}

/// Some APIs write a number as a string.
fn count(value: &Value) -> Option<u64> {
    plain_text(value).parse().ok()
}

fn body_of(call: &Call) -> Value {
    let body = call.body.as_ref().and_then(Body::take);
    body.and_then(|body| serde_json::from_slice(body.as_bytes()?).ok()).unwrap_or_default()
}

/// The link has the whole query, and is fetched with a `GET`.
fn linked(call: &Call, link: &str) -> Option<Step> {
    if link.is_empty() {
        return None;
    }
    let (from, _) = prepare(call, call.params.iter()).ok()?;
    let link = link.split('#').next().unwrap_or_default();
    let to = from.join(link).map_or_else(|_| link.to_owned(), String::from);
    let mut next = Call { method: "GET", body: None, link: Some(to.clone()), ..call.clone() };
    next.params.retain(|each| each.place != Place::Query);
    Some(Step { from: from.into(), to, call: next })
}

/// The call's link if it has one, with what that lacks of the usual query, such as a key.
pub(crate) fn address(call: &Call, usual: Url) -> Result<Url, String> {
    let Some(link) = &call.link else { return Ok(usual) };
    let is_own = |url: &Url| {
        url.origin() == usual.origin() && url.username().is_empty() && url.password().is_none()
    };
    let Some(mut link) = Url::parse(link).ok().filter(is_own) else {
        return Err("the next page's URL is not on the client's own origin".to_owned());
    };
    let mut query: Vec<_> = pairs(&link).collect();
    for pair in pairs(&usual) {
        if !pairs(&link).any(|given| given.split('=').next() == pair.split('=').next()) {
            query.push(pair);
        }
    }
    let query = query.join("&");
    if !query.is_empty() {
        link.set_query(Some(&query));
    }
    Ok(link)
}

fn pairs(url: &Url) -> impl Iterator<Item = &str> {
    url.query().unwrap_or_default().split('&').filter(|pair| !pair.is_empty())
}

/// From a `Link` header, as in RFC 8288.
fn next_link(mut header: &str) -> Option<&str> {
    loop {
        let (url, rest) = header.split_once('<')?.1.split_once('>')?;
        let (mut settings, later) = split_unquoted(rest, ',');
        while !settings.is_empty() {
            let (setting, others) = split_unquoted(settings, ';');
            let (name, value) = setting.split_once('=').unwrap_or_default();
            let mut relations = value.split(['"', ' ', '\t']);
            if name.trim().eq_ignore_ascii_case("rel")
                && relations.any(|each| each.eq_ignore_ascii_case("next"))
            {
                return Some(url);
            }
            settings = others;
        }
        header = later;
    }
}

fn split_unquoted(text: &str, separator: char) -> (&str, &str) {
    let (mut is_quoted, mut is_escaped) = (false, false);
    for (index, each) in text.char_indices() {
        if each == separator && !is_quoted {
            return (&text[..index], &text[index + 1..]);
        }
        is_quoted ^= each == '"' && !is_escaped;
        is_escaped = each == '\\' && !is_escaped;
    }
    (text, "")
}
