//! Successes, errors and their headers.

use wireterms_model::Json;
use wireterms_model::api::{Api, ErrorCase, Operation, Status, Type};
use wireterms_model::wire::{entry_for, schema_of};

use super::Exchange;
use super::headers::headers_of;
use crate::Rule;
use crate::schemas::Direction;
use crate::version::Version;

/// The most specific status of `all` that stands for `status`.
fn covering(all: &[Status], status: Status) -> Option<Status> {
    let class = if let Status::Exact(code) = status { Status::Class(code / 100) } else { status };
    [status, class, Status::Default].into_iter().find(|wanted| all.contains(wanted))
}

fn response_of<'a>(version: Version<'a>, operation: &Operation, status: Status) -> &'a Json {
    version.resolved(version.written(operation).at("responses").at(&status.to_string()))
}

/// The first success, if all have the same type, so that clients need not tell them apart.
fn representative_success(operation: &Operation) -> Option<Status> {
    let (first, others) = operation.successes.split_first()?;
    let first_type = first.payload.as_ref().map(|payload| &payload.ty);
    let are_alike =
        others.iter().all(|other| other.payload.as_ref().map(|payload| &payload.ty) == first_type);
    are_alike.then_some(first.status)
}

fn has_body(response: &Json) -> bool {
    response.at("content").entries().next().is_some()
}

fn has_error(operation: &Operation, status: Status) -> bool {
    operation.errors.iter().any(|case| case.response.status == status)
}

fn has_untagged_error(operation: &Operation, status: Status) -> bool {
    operation.errors.iter().any(|case| case.response.status == status && !case.is_tagged)
}

fn schemas_of<'a>(api: &'a Api<'a>, case: &'a ErrorCase<'a>) -> &'a [&'a Json] {
    match case.response.payload.as_ref().map(|payload| api.unaliased(&payload.ty)) {
        Some(Type::Model(id)) => &api.model(*id).source.schemas,
        _ => &[],
    }
}

impl<'a> Exchange<'a, '_, '_> {
    pub(super) fn successes(&mut self, old: &'a Operation<'a>, new: &'a Operation<'a>) {
        let old_statuses: Vec<_> = old.successes.iter().map(|success| success.status).collect();
        let new_statuses: Vec<_> = new.successes.iter().map(|success| success.status).collect();
        let has_only_known = !new_statuses.is_empty()
            && new_statuses.iter().all(|status| covering(&old_statuses, *status).is_some());
        for &status in &old_statuses {
            // As when `2XX` becomes `200`.
            let is_narrowed =
                new_statuses.iter().any(|other| covering(&old_statuses, *other) == Some(status));
            if let Some(kept) = covering(&new_statuses, status) {
                let before = response_of(self.before, old, status);
                self.response(status, before, response_of(self.after, new, kept));
            } else if !is_narrowed {
                let rule = if has_only_known {
                    Rule::ResponseNarrowed
                } else {
                    Rule::ResponseStatusChanged
                };
                self.notes
                    .move_to(self.after.written(new))
                    .add(rule, format!("it no longer succeeds with {status}"));
            }
        }
        for status in new_statuses.into_iter().filter(|status| !old_statuses.contains(status)) {
            self.notes.move_to(response_of(self.after, new, status));
            self.notes.add(Rule::ResponseAdded, format!("it can now succeed with {status}"));
            // A client reads a success that it does not know as it reads the ones that it does.
            if let Some(known) = covering(&old_statuses, status).or(representative_success(old)) {
                let before = response_of(self.before, old, known);
                let after = response_of(self.after, new, status);
                if has_body(before) && !has_body(after) {
                    let reason = format!(
                        "the new success {status} has no body, and clients expect that of {known}"
                    );
                    self.notes.add(Rule::ResponseMediaTypeRemoved, reason);
                } else {
                    self.response(status, before, after);
                }
            } else if !old_statuses.is_empty() {
                let reason = format!("clients tell its successes apart, and do not know {status}");
                self.notes.add(Rule::ResponseStatusChanged, reason);
            }
        }
    }

    /// Errors without a tag are identified by their status.
    pub(super) fn untagged_errors(&mut self, old: &'a Operation<'a>, new: &'a Operation<'a>) {
        for case in &old.errors {
            let status = case.response.status;
            let is_kept = has_error(new, status);
            if is_kept && (has_untagged_error(old, status) || has_untagged_error(new, status)) {
                let before = response_of(self.before, old, status);
                self.response(status, before, response_of(self.after, new, status));
            } else if is_kept {
                let before = response_of(self.before, old, status);
                self.tagged_response(status, before, response_of(self.after, new, status));
            } else if !case.is_tagged {
                let reason = format!("the error {status} is no longer declared");
                self.notes.move_to(self.after.written(new)).add(Rule::ErrorRemoved, reason);
            }
        }
        for status in new.errors.iter().map(|case| case.response.status) {
            if has_untagged_error(new, status) && !has_error(old, status) {
                self.notes.move_to(response_of(self.after, new, status));
                self.notes.add(Rule::ErrorAdded, format!("it can now fail with {status}"));
            }
        }
    }

    pub(super) fn tagged_errors(&mut self, old: &'a Operation<'a>, new: &'a Operation<'a>) {
        let tagged =
            |operation: &'a Operation<'a>| operation.errors.iter().filter(|case| case.is_tagged);
        let added: Vec<_> =
            tagged(new).filter(|case| tagged(old).all(|other| other.tag != case.tag)).collect();
        for before in tagged(old) {
            let (tag, status) = (&before.tag, before.response.status);
            let same_tag = tagged(new).filter(|other| other.tag == *tag);
            if let Some(after) = same_tag.min_by_key(|other| other.response.status != status) {
                self.tagged_error(before, after);
            } else if let Some(other) = added.iter().find(|other| other.response.status == status) {
                let reason =
                    format!("the error `{tag}` is gone, and `{}` has its status", other.tag);
                self.notes.add(Rule::ErrorTagReplaced, reason);
            } else {
                let reason = format!("the error `{tag}` is no longer declared");
                self.notes.add(Rule::ErrorRemoved, reason);
            }
        }
        for case in added {
            self.notes.add(Rule::ErrorAdded, format!("it can now fail with `{}`", case.tag));
        }
    }

    fn tagged_error(&mut self, old: &'a ErrorCase<'a>, new: &'a ErrorCase<'a>) {
        let subject = format!("the error `{}`", old.tag);
        let (old_status, new_status) = (old.response.status, new.response.status);
        if new_status != old_status {
            let reason = format!("{subject} now has the status {new_status}, not {old_status}");
            self.notes.add(Rule::ErrorStatusChanged, reason);
        }
        let (before, after) = (schemas_of(self.before.api, old), schemas_of(self.after.api, new));
        self.schemas_where(&subject, Direction::Response, before, after, |_| true);
    }

    /// All but its schemas, which are followed by their tags.
    fn tagged_response(&mut self, status: Status, old: &'a Json, new: &'a Json) {
        self.notes.move_to(new);
        let subject = format!("the {status} response");
        for (media_type, _) in old.at("content").entries() {
            if entry_for(new.at("content"), media_type).is_none() {
                let reason = format!("{subject} no longer has a body of `{media_type}`");
                self.notes.add(Rule::ResponseMediaTypeRemoved, reason);
            }
        }
        self.headers(&subject, &headers_of(self.before, old), &headers_of(self.after, new));
    }

    fn response(&mut self, status: Status, old: &'a Json, new: &'a Json) {
        self.notes.move_to(new);
        let subject = format!("the {status} response");
        self.content(&subject, old.at("content"), new.at("content"));
        self.headers(&subject, &headers_of(self.before, old), &headers_of(self.after, new));
    }

    pub(super) fn content(&mut self, subject: &str, old: &'a Json, new: &'a Json) {
        for (media_type, before) in old.entries() {
            // As when `image/*` becomes `image/png`.
            let is_narrower = |other: &str| {
                entry_for(old, other).is_some_and(|(_, found)| std::ptr::eq(found, before))
            };
            let narrower = || new.entries().find(|(other, _)| is_narrower(other));
            if let Some((new_type, after)) = entry_for(new, media_type).or_else(narrower) {
                self.schemas(subject, Direction::Response, schema_of(before), schema_of(after));
                self.rest_of_media(
                    subject,
                    Direction::Response,
                    (media_type, before),
                    (new_type, after),
                );
            } else {
                let reason = format!("{subject} no longer has a body of `{media_type}`");
                self.notes.add(Rule::ResponseMediaTypeRemoved, reason);
            }
        }
        for (media_type, _) in new.entries().filter(|(each, _)| entry_for(old, each).is_none()) {
            let reason = format!("{subject} can now have a body of `{media_type}`");
            self.notes.add(Rule::ResponseAdded, reason);
        }
    }
}
