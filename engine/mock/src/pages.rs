//! Gives a list's pages an end. The second page is the last.

use axum::http::request::Parts;
use serde_json::Value;
use wireterms_exchange::{Operation, plain_text};
use wireterms_model::paging::{Declared, Kind};

/// In the query of the URL that leads to the second page.
const MARK: &str = "mock-page=2";

/// The page that a request asks for.
pub struct Page {
    declared: Declared<'static>,
    is_later: bool,
    /// The second page's. A link is followed with a `GET`, so another method has none.
    url: Option<String>,
}

impl Page {
    pub fn of(operation: Operation<'static>, head: &Parts, body: &[u8]) -> Option<Self> {
        let declared = Declared::of(operation.declaration.as_object()?)?;
        let query = head.uri.query().unwrap_or_default();
        let sent = declared.input.and_then(|name| sent(name, head, body));
        let number = sent.as_ref().and_then(|text| text.parse::<u64>().ok());
        let is_marked = query.split('&').any(|pair| pair == MARK);
        let is_later = match declared.kind {
            Kind::Cursor | Kind::LastItem => sent.is_some(),
            Kind::Offset => number.is_some_and(|offset| offset > 0),
            Kind::Page => number.is_some_and(|page| page > declared.first_page.into()),
            Kind::NextUrl | Kind::NextLink => is_marked,
        };

        let host = head.headers.get("host").and_then(|host| host.to_str().ok());
        let origin = host.map(|host| format!("http://{host}")).unwrap_or_default();
        let mut pairs: Vec<_> =
            query.split('&').filter(|pair| !["", MARK].contains(pair)).collect();
        pairs.push(MARK);
        let url = format!("{origin}{}?{}", head.uri.path(), pairs.join("&"));
        Some(Self { declared, is_later, url: Some(url).filter(|_| head.method == "GET") })
    }

    /// The `Link` header.
    pub fn link(&self) -> Option<String> {
        let url =
            self.url.as_ref().filter(|_| self.declared.kind == Kind::NextLink && !self.is_later)?;
        Some(format!("<{url}>; rel=\"next\""))
    }

    /// Changes a made-up body, as far as its schema `accepts` that.
    pub fn shape(&self, body: &mut Value, accepts: &dyn Fn(&Value) -> bool) {
        let Declared { kind, items, next, total, has_more, .. } = self.declared;
        let size = find(body, items).and_then(|list| Some(list.as_array()?.len())).unwrap_or(0);
        let mut editor = Editor { body, accepts };
        let is_last = match kind {
            Kind::Cursor => self.is_later,
            Kind::NextUrl | Kind::NextLink => self.is_later || self.url.is_none(),
            // A second page would have the first one's items, which a client takes for a fault.
            Kind::LastItem | Kind::Offset | Kind::Page => {
                if self.is_later {
                    editor.put(items, Some(Value::Array(Vec::new())));
                }
                if let Some(total) = total {
                    editor.put(total, Some(size.into()));
                }
                true
            }
        };
        if let Some(has_more) = has_more {
            editor.put(has_more, Some((!is_last).into()));
        }
        let Some(next) = next.filter(|_| kind != Kind::LastItem) else { return };
        // What cannot be cleared repeats, which ends the pages too.
        let is_cleared = is_last && editor.clear(next);
        if !is_cleared
            && kind == Kind::NextUrl
            && let Some(url) = &self.url
        {
            editor.put(next, Some(url.as_str().into()));
        }
    }
}

/// The text of a parameter, or of a field of the body.
fn sent(name: &str, head: &Parts, body: &[u8]) -> Option<String> {
    let mut query = form_urlencoded::parse(head.uri.query().unwrap_or_default().as_bytes());
    if let Some((_, value)) = query.find(|(other, _)| other == name) {
        return Some(value.into_owned());
    }
    if let Some(value) = head.headers.get(name) {
        return value.to_str().ok().map(str::to_owned);
    }
    let mut body = serde_json::from_slice(body).ok()?;
    find(&mut body, name).filter(|value| !value.is_null()).map(|value| plain_text(value))
}

/// Follows a dotted path, in which a name may have dots of its own.
fn find<'v>(value: &'v mut Value, path: &str) -> Option<&'v mut Value> {
    if path.is_empty() {
        return Some(value);
    }
    let (holder, name) = holder_of(value, path)?;
    holder.get_mut(name)
}

fn holder_of<'v, 'p>(value: &'v mut Value, path: &'p str) -> Option<(&'v mut Value, &'p str)> {
    let mut dots = path.match_indices('.').map(|(index, _)| index);
    match dots.find(|index| value.get(path).is_none() && value.get(&path[..*index]).is_some()) {
        Some(index) => holder_of(value.get_mut(&path[..index])?, &path[index + 1..]),
        None => Some((value, path)),
    }
}

struct Editor<'a> {
    body: &'a mut Value,
    accepts: &'a dyn Fn(&Value) -> bool,
}

impl Editor<'_> {
    fn clear(&mut self, path: &str) -> bool {
        [Some(Value::Null), None, Some("".into())].into_iter().any(|value| self.put(path, value))
    }

    /// Sets or removes a value, unless the body would no longer pass.
    fn put(&mut self, path: &str, value: Option<Value>) -> bool {
        let mut changed = self.body.clone();
        match (holder_of(&mut changed, path), value) {
            (Some((whole, "")), Some(value)) => *whole = value,
            (Some((Value::Object(fields), name)), Some(value)) => {
                // The object that would hold it is absent.
                if name.contains('.') && !fields.contains_key(name) {
                    return false;
                }
                fields.insert(name.to_owned(), value);
            }
            (Some((Value::Object(fields), name)), None) => fields.retain(|other, _| other != name),
            _ => return false,
        }
        let passes = (self.accepts)(&changed);
        if passes {
            *self.body = changed;
        }
        passes
    }
}
