//! One endpoint's requests and responses. The old requests must still be accepted, and the new
//! responses must be ones that were already possible.

mod requests;
mod responses;

use wireterms_model::Json;
use wireterms_model::api::Operation;
use wireterms_model::wire::{self, schema_of};

pub use self::requests::counterpart;
use super::endpoints::Version;
use super::schemas::{Comparer, Direction, Gap, Kind};
use super::{Notes, Rule};

pub struct Exchange<'a, 'b, 'c> {
    pub before: Version<'a>,
    pub after: Version<'a>,
    pub comparer: &'b mut Comparer<'a>,
    pub notes: &'b mut Notes<'c>,
}

fn rule(direction: Direction, kind: Kind) -> Rule {
    let (request, response) = match kind {
        Kind::Type => (Rule::RequestTypeChanged, Rule::ResponseTypeChanged),
        Kind::Null => (Rule::RequestNullRefused, Rule::ResponseNullAdded),
        Kind::Enum => (Rule::RequestEnumValueRemoved, Rule::ResponseEnumValueAdded),
        Kind::Variant => (Rule::RequestVariantRemoved, Rule::ResponseVariantAdded),
        Kind::Required => (Rule::RequestPropertyRequired, Rule::ResponsePropertyOptional),
        Kind::Refused => (Rule::RequestPropertyRefused, Rule::ResponsePropertyUnexpected),
        Kind::Rule => (Rule::RequestRuleTightened, Rule::ResponseRuleLoosened),
        Kind::Unproven => (Rule::RequestUnproven, Rule::ResponseUnproven),
    };
    if direction == Direction::Request { request } else { response }
}

/// `is_old` if the values in the gap are those of the old version.
fn reason(subject: &str, gap: &Gap, direction: Direction, is_old: bool) -> String {
    let Gap { path, values, .. } = gap;
    let place = if path.is_empty() {
        subject.to_owned()
    } else {
        format!("`{}` in {subject}", path.trim_start_matches('.'))
    };
    match (gap.kind, direction, is_old) {
        (Kind::Unproven, ..) => format!("{place} cannot be proven safe: {values}"),
        (_, Direction::Request, true) => format!("{place} can no longer be {values}"),
        (_, Direction::Response, true) => format!("{place} is no longer ever {values}"),
        _ => format!("{place} can now be {values}"),
    }
}

/// The entry of `content` that stands for `media_type`.
fn media_for<'j>(content: &'j Json, media_type: &str) -> Option<&'j Json> {
    Some(wire::entry_for(content, media_type)?.1)
}

impl<'a> Exchange<'a, '_, '_> {
    pub fn operation(&mut self, old: &'a Operation<'a>, new: &'a Operation<'a>) {
        let (old_written, new_written) = (self.before.written(old), self.after.written(new));
        self.parameters(old, new);
        self.body(
            self.before.resolved(old_written.at("requestBody")),
            self.after.resolved(new_written.at("requestBody")),
        );
        self.responses(old, new);
        self.tagged_errors(old, new);
        for (name, callback) in old_written.at("callbacks").entries() {
            let other = self.after.resolved(new_written.at("callbacks").at(name));
            for (address, item) in self.before.resolved(callback).entries() {
                for (method, operation) in
                    item.entries().filter(|(_, each)| each.as_object().is_some())
                {
                    match other.at(address).at(method) {
                        Json::Null => self.notes.add(
                            Rule::WebhookRemoved,
                            format!("the callback `{name}` is no longer sent"),
                        ),
                        counterpart => self.webhook(operation, counterpart),
                    }
                }
            }
        }
    }

    /// The API sends it, so its body is judged as a response is.
    pub fn webhook(&mut self, old: &'a Json, new: &'a Json) {
        let (old, new) = (
            self.before.resolved(old.at("requestBody")),
            self.after.resolved(new.at("requestBody")),
        );
        if old.at("required").is_true() != new.at("required").is_true() {
            self.notes.add(
                Rule::ResponseUnproven,
                "the webhook cannot be proven safe: whether it must have a body changed",
            );
        }
        self.content("the webhook's body", old.at("content"), new.at("content"));
    }

    /// Notes each gap that `matters`, and what has become safer.
    fn schemas(
        &mut self,
        subject: &str,
        direction: Direction,
        old: &[&'a Json],
        new: &[&'a Json],
        matters: impl Fn(&Gap) -> bool,
    ) {
        let is_request = direction == Direction::Request;
        let [lost, gained] = self.comparer.gaps(direction, old, new);
        let (harmful, harmless) = if is_request { (lost, gained) } else { (gained, lost) };
        for gap in harmful.iter().filter(|gap| matters(gap)) {
            self.notes.add(rule(direction, gap.kind), reason(subject, gap, direction, is_request));
        }
        // Where a place has changed both ways, the harm says enough.
        let is_news = |gap: &&Gap| {
            gap.kind != Kind::Unproven
                && matters(gap)
                && (gap.kind == Kind::Enum || harmful.iter().all(|other| other.path != gap.path))
        };
        for gap in harmless.iter().filter(is_news) {
            let rule = if is_request { Rule::RequestWidened } else { Rule::ResponseNarrowed };
            self.notes.add(rule, reason(subject, gap, direction, !is_request));
        }
    }
}
