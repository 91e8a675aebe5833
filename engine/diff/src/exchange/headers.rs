//! The headers that the API sends.

use wireterms_model::Json;
use wireterms_model::wire::Placement;

use super::Exchange;
use crate::Rule;
use crate::schemas::Direction;
use crate::version::Version;

/// A name, and a header object that is no reference.
pub type Header<'a> = (&'a str, &'a Json);

/// OpenAPI leaves `Content-Type` to the media types.
pub fn headers_of<'a>(version: Version<'a>, response: &'a Json) -> Vec<Header<'a>> {
    let all = response.at("headers").entries();
    let declared = all.filter(|(name, _)| !name.eq_ignore_ascii_case("content-type"));
    declared.map(|(name, header)| (name, version.resolved(header))).collect()
}

fn named<'a>(headers: &[Header<'a>], name: &str) -> Option<&'a Json> {
    Some(headers.iter().find(|(other, _)| other.eq_ignore_ascii_case(name))?.1)
}

fn schema_of(header: &Json) -> &Json {
    header.as_object().map_or(&Json::Null, |header| Placement::of(header).schema)
}

fn is_required(header: &Json) -> bool {
    header.at("required").is_true()
}

impl<'a> Exchange<'a, '_, '_> {
    /// `owner` is what they are sent with, such as "the 200 response".
    pub(super) fn headers(&mut self, owner: &str, old: &[Header<'a>], new: &[Header<'a>]) {
        let subject = |name| format!("the header `{name}` of {owner}");
        let mut lost = Vec::new();
        for &(name, before) in old {
            let (subject, after) = (subject(name), named(new, name));
            if is_required(before) && !after.is_some_and(is_required) {
                self.notes
                    .add(Rule::ResponseHeaderOptional, format!("{subject} can now be absent"));
            }
            if let Some(after) = after {
                self.header(&subject, before, after);
            } else if !is_required(before) {
                self.notes.add(Rule::ResponseHeaderRemoved, format!("{subject} was removed"));
                lost.push((name, schema_of(before)));
            }
        }
        for &(name, after) in new.iter().filter(|(name, _)| named(old, name).is_none()) {
            self.notes.add(Rule::ResponseAdded, format!("{} is new", subject(name)));
            let is_twin =
                |before: &Header<'a>| self.comparer.are_twins(*before, (name, schema_of(after)));
            if let Some(index) = lost.iter().position(is_twin) {
                let reason = format!("{} is now `{name}`", subject(lost.remove(index).0));
                self.notes.add(Rule::ResponseHeaderRenamed, reason);
            }
        }
    }

    fn header(&mut self, subject: &str, old: &'a Json, new: &'a Json) {
        if self.is_respelled(old, new) {
            let reason = format!("{subject} is spelled in another style");
            self.notes.add(Rule::ResponseHeaderStyleChanged, reason);
        }
        match (is_required(old), is_required(new)) {
            (false, false) => {
                self.defaults(subject, Direction::Response, schema_of(old), schema_of(new))
            }
            (false, true) => {
                self.notes.add(Rule::ResponseNarrowed, format!("{subject} is now always sent"))
            }
            (true, _) => {}
        }
        self.schemas(subject, Direction::Response, schema_of(old), schema_of(new));
    }
}
