//! Successes, errors and their headers.

use wireterms_model::Json;
use wireterms_model::api::{Api, ErrorCase, Operation, Status, Type};

use super::{Exchange, media_for, schema_of};
use crate::Rule;
use crate::schemas::Direction;

/// The status of `all` that stands for `status`.
fn covering(all: impl Iterator<Item = Status> + Clone, status: Status) -> Option<Status> {
    let class = if let Status::Exact(code) = status { Status::Class(code / 100) } else { status };
    [status, class, Status::Default]
        .into_iter()
        .find(|wanted| all.clone().any(|other| other == *wanted))
}

fn schemas_of<'a>(api: &'a Api<'a>, case: &'a ErrorCase<'a>) -> &'a [&'a Json] {
    match case.response.payload.as_ref().map(|payload| api.unaliased(&payload.ty)) {
        Some(Type::Model(id)) => &api.model(*id).source.schemas,
        _ => &[],
    }
}

impl<'a> Exchange<'a, '_, '_> {
    pub(super) fn responses(&mut self, old: &'a Operation<'a>, new: &'a Operation<'a>) {
        let (before, after) = (self.before, self.after);
        let old_response = |status: Status| {
            before.resolved(before.written(old).at("responses").at(&status.to_string()))
        };
        let new_response = |status: Status| {
            after.resolved(after.written(new).at("responses").at(&status.to_string()))
        };
        let [old_successes, new_successes] =
            [old, new].map(|each| each.successes.iter().map(|success| success.status));
        for status in old_successes.clone() {
            match covering(new_successes.clone(), status) {
                Some(other) => self.response(status, old_response(status), new_response(other)),
                None if new_successes
                    .clone()
                    .any(|other| covering(old_successes.clone(), other) == Some(status)) => {}
                None => self.notes.add(
                    Rule::ResponseStatusChanged,
                    format!("it no longer succeeds with {status}"),
                ),
            }
        }
        for status in
            new_successes.filter(|status| old_successes.clone().all(|other| other != *status))
        {
            self.notes.add(Rule::ResponseAdded, format!("it can now succeed with {status}"));
            // A client reads a success that it does not know as it reads the ones that it does.
            let kinds: Vec<_> = old
                .successes
                .iter()
                .map(|each| each.payload.as_ref().map(|payload| &payload.ty))
                .collect();
            match covering(old_successes.clone(), status).or(old_successes
                .clone()
                .next()
                .filter(|_| kinds.windows(2).all(|pair| pair[0] == pair[1])))
            {
                Some(known) => self.response(status, old_response(known), new_response(status)),
                None if kinds.is_empty() => {}
                None => self.notes.add(
                    Rule::ResponseStatusChanged,
                    format!("clients tell its successes apart, and do not know {status}"),
                ),
            }
        }

        let [old_errors, new_errors] =
            [old, new].map(|each| each.errors.iter().map(|case| case.response.status));
        let is_untagged = |operation: &Operation, status| {
            operation.errors.iter().any(|case| case.response.status == status && !case.is_tagged)
        };
        for case in &old.errors {
            let status = case.response.status;
            let is_kept = new_errors.clone().any(|other| other == status);
            if is_kept && (is_untagged(old, status) || is_untagged(new, status)) {
                self.response(status, old_response(status), new_response(status));
            } else if !is_kept && !case.is_tagged {
                self.notes
                    .add(Rule::ErrorRemoved, format!("the error {status} is no longer declared"));
            }
        }
        for status in new_errors.filter(|status| {
            is_untagged(new, *status) && old_errors.clone().all(|other| other != *status)
        }) {
            self.notes.add(Rule::ErrorAdded, format!("it can now fail with {status}"));
        }
    }

    pub(super) fn tagged_errors(&mut self, old: &'a Operation<'a>, new: &'a Operation<'a>) {
        let tagged =
            |operation: &'a Operation<'a>| operation.errors.iter().filter(|case| case.is_tagged);
        let added: Vec<_> =
            tagged(new).filter(|case| tagged(old).all(|other| other.tag != case.tag)).collect();
        for before in tagged(old) {
            let (tag, status) = (&before.tag, before.response.status);
            let Some(after) = tagged(new)
                .filter(|other| other.tag == *tag)
                .min_by_key(|other| other.response.status != status)
            else {
                match added.iter().find(|other| other.response.status == status) {
                    Some(other) => self.notes.add(
                        Rule::ErrorTagReplaced,
                        format!("the error `{tag}` is gone, and `{}` has its status", other.tag),
                    ),
                    None => self.notes.add(
                        Rule::ErrorRemoved,
                        format!("the error `{tag}` is no longer declared"),
                    ),
                }
                continue;
            };
            if after.response.status != status {
                self.notes.add(
                    Rule::ErrorStatusChanged,
                    format!(
                        "the error `{tag}` now has the status {}, not {status}",
                        after.response.status
                    ),
                );
            }
            let (old_schemas, new_schemas) =
                (schemas_of(self.before.api, before), schemas_of(self.after.api, after));
            self.schemas(
                &format!("the error `{tag}`"),
                Direction::Response,
                old_schemas,
                new_schemas,
                |_| true,
            );
        }
        for case in added {
            self.notes.add(Rule::ErrorAdded, format!("it can now fail with `{}`", case.tag));
        }
    }

    fn response(&mut self, status: Status, old: &'a Json, new: &'a Json) {
        self.content(&format!("the {status} response"), old.at("content"), new.at("content"));
        for (name, header) in old.at("headers").entries() {
            let before = self.before.resolved(header);
            let after =
                new.at("headers").entries().find(|(other, _)| other.eq_ignore_ascii_case(name));
            let after = after.map(|(_, header)| self.after.resolved(header));
            let subject = format!("the header `{name}` of the {status} response");
            if before.at("required").is_true()
                && !after.is_some_and(|header| header.at("required").is_true())
            {
                self.notes
                    .add(Rule::ResponseHeaderOptional, format!("{subject} can now be absent"));
            }
            if let Some(after) = after {
                self.schemas(
                    &subject,
                    Direction::Response,
                    &[before.at("schema")],
                    &[after.at("schema")],
                    |_| true,
                );
            }
        }
    }

    pub(super) fn content(&mut self, subject: &str, old: &'a Json, new: &'a Json) {
        for (media_type, before) in old.entries() {
            let narrower = || {
                new.entries().find(|(other, _)| {
                    media_for(old, other).is_some_and(|found| std::ptr::eq(found, before))
                })
            };
            match media_for(new, media_type).or_else(|| Some(narrower()?.1)) {
                Some(after) => self.schemas(
                    subject,
                    Direction::Response,
                    &[schema_of(before)],
                    &[schema_of(after)],
                    |_| true,
                ),
                None => self.notes.add(
                    Rule::ResponseMediaTypeRemoved,
                    format!("{subject} no longer has a body of `{media_type}`"),
                ),
            }
        }
        for (media_type, _) in new.entries().filter(|(each, _)| media_for(old, each).is_none()) {
            self.notes.add(
                Rule::ResponseAdded,
                format!("{subject} can now have a body of `{media_type}`"),
            );
        }
    }
}
