//! Rewrites parameters of any OpenAPI style in the one that validation reads: a list is a repeated
//! name in a query and has commas elsewhere, and an object is `name[key]`.

use std::borrow::Cow;

use serde_json::Value;

use crate::describe::{Describer, Signature, TextForm};
use crate::endpoint::EndpointInfo;
use crate::meta::Spelling;

/// An endpoint's parameters. There are none here if all have the usual style.
pub(super) struct Styles(Vec<Styled>);

struct Styled {
    location: &'static str,
    name: &'static str,
    form: TextForm,
    spelling: Spelling,
}

impl Styled {
    fn style(&self) -> &'static str {
        if self.spelling.style.is_empty() && self.spelling.explode.is_some() {
            "form"
        } else {
            self.spelling.style
        }
    }

    /// Whether its keys stand in the query as parameters of their own.
    fn is_spread(&self) -> bool {
        (self.location, self.form, self.style()) == ("query", TextForm::Object, "form")
            && self.spelling.explode != Some(false)
    }

    /// The items of a value that is still percent-encoded, if it holds several.
    fn items(&self, value: &str) -> Option<Vec<String>> {
        let delimiters: &[&str] = match (self.style(), self.spelling.explode) {
            ("json", _) => {
                let (text, _) = form_urlencoded::parse(value.as_bytes()).next()?;
                let items: Vec<Value> = serde_json::from_str(&text).ok()?;
                let encoded =
                    |text: &str| form_urlencoded::byte_serialize(text.as_bytes()).collect();
                let items = items
                    .iter()
                    .map(|item| item.as_str().map_or_else(|| encoded(&item.to_string()), encoded));
                return Some(items.collect());
            }
            _ if self.form == TextForm::Scalar => return None,
            ("form", Some(false)) => &[","],
            ("pipeDelimited", None | Some(false)) => &["|", "%7C", "%7c"],
            ("spaceDelimited", None | Some(false)) => &["+", "%20"],
            ("tabDelimited", None | Some(false)) => &["%09"],
            _ => return None,
        };
        let joined = delimiters.iter().fold(value.to_owned(), |text, each| text.replace(each, "&"));
        Some(joined.split('&').filter(|_| !value.is_empty()).map(str::to_owned).collect())
    }
}

impl Styles {
    pub fn of(endpoint: &EndpointInfo) -> Self {
        let parameters = Signature::of(endpoint, false, &mut Describer::default()).parameters;
        let all: Vec<_> = parameters
            .into_iter()
            .map(|each| Styled {
                location: each.location,
                name: each.property.name,
                form: each.form,
                spelling: each.spelling,
            })
            .collect();
        Self(if all.iter().all(|each| each.style().is_empty()) { Vec::new() } else { all })
    }

    fn find(&self, location: &str, name: &str) -> Option<&Styled> {
        self.0.iter().find(|each| each.location == location && each.name == name)
    }

    pub fn query<'q>(&self, query: &'q str) -> Cow<'q, str> {
        if self.0.is_empty() {
            return query.into();
        }
        let mut pairs = Vec::new();
        for pair in query.split('&').filter(|pair| !pair.is_empty()) {
            let (key, value) = pair.split_once('=').unwrap_or((pair, ""));
            let name = form_urlencoded::parse(key.as_bytes()).next().unwrap_or_default().0;
            let declared = self.find("query", &name).filter(|each| !each.is_spread());
            let spread = self
                .0
                .iter()
                .find(|each| each.is_spread())
                .filter(|_| declared.is_none() && !name.contains('['));
            match (declared.and_then(|each| Some((each.form, each.items(value)?))), spread) {
                (Some((TextForm::Object, items)), _) => {
                    pairs.extend(
                        items
                            .chunks(2)
                            .map(|entry| format!("{key}[{}]={}", entry[0], entry[1..].concat())),
                    );
                }
                (Some((_, items)), _) => {
                    pairs.extend(items.iter().map(|item| format!("{key}={item}")))
                }
                (None, Some(object)) => pairs.push(format!("{}[{key}]={value}", object.name)),
                (None, None) => pairs.push(pair.to_owned()),
            }
        }
        pairs.join("&").into()
    }

    pub fn path(&self, params: &mut [(&'static str, String)]) {
        for (name, text) in params {
            let Some(styled) = self.find("path", name) else { continue };
            let prefix = match styled.style() {
                "label" => ".".to_owned(),
                "matrix" => format!(";{name}="),
                _ => continue,
            };
            let rest = text.strip_prefix(&prefix).unwrap_or(text);
            let is_repeated =
                styled.form != TextForm::Scalar && styled.spelling.explode == Some(true);
            *text = if is_repeated { rest.replace(&prefix, ",") } else { rest.to_owned() };
        }
    }
}
