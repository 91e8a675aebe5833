//! Parameters and bodies.

use wireterms_model::Json;
use wireterms_model::api::{Location, Operation, Parameter};
use wireterms_model::wire::{MediaClass, entry_for, schema_of};

use super::Exchange;
use crate::Rule;
use crate::schemas::{Direction, Gap, Kind};
use crate::version::Version;

/// The parameter of `others` that is in the same place on the wire.
pub fn counterpart<'p, 'd>(
    own: &[Parameter],
    index: usize,
    others: &'p [Parameter<'d>],
) -> Option<&'p Parameter<'d>> {
    let parameter = &own[index];
    let mut same_location = others.iter().filter(|other| other.location == parameter.location);
    match parameter.location {
        // Path parameters come first, in the path's order, and their names are not sent.
        Location::Path => others.get(index).filter(|other| other.location == Location::Path),
        Location::Header => {
            same_location.find(|other| other.name.eq_ignore_ascii_case(parameter.name))
        }
        _ => same_location.find(|other| other.name == parameter.name),
    }
}

/// The names and schemas of the path parameters that the operation's path has no placeholder for.
fn stray_parameters<'a>(version: Version<'a>, operation: &Operation) -> Vec<(&'a str, &'a Json)> {
    let mut strays = Vec::new();
    for entry in version.written(operation).at("parameters").items() {
        let parameter = version.resolved(entry);
        if parameter.at("in").as_str() == Some("path")
            && let Some(name) = parameter.at("name").as_str()
            && !operation.path.contains(&format!("{{{name}}}"))
        {
            strays.push((name, parameter.at("schema")));
        }
    }
    strays
}

/// The parameter's object in the document. The operation's own overrides that of its path.
fn written<'a>(version: Version<'a>, operation: &Operation, parameter: &Parameter) -> &'a Json {
    let holders = [version.root.at("paths").at(operation.path), version.written(operation)];
    let entries = holders.into_iter().flat_map(|holder| holder.at("parameters").items());
    let found = entries.map(|entry| version.resolved(entry)).rfind(|object| {
        object.at("name").as_str() == Some(parameter.name)
            && object.at("in").as_str() == Some(parameter.location.as_str())
    });
    found.unwrap_or(&Json::Null)
}

fn subject(parameter: &Parameter) -> String {
    format!("the {} parameter `{}`", parameter.location.as_str(), parameter.name)
}

impl<'a> Exchange<'a, '_, '_> {
    pub(super) fn parameters(&mut self, old: &'a Operation<'a>, new: &'a Operation<'a>) {
        let mut lost = Vec::new();
        for (index, before) in old.parameters.iter().enumerate() {
            if let Some(after) = counterpart(&old.parameters, index, &new.parameters) {
                self.spelling(
                    before,
                    written(self.before, old, before),
                    written(self.after, new, after),
                );
                self.parameter(before, after);
            } else {
                self.notes
                    .move_to(self.after.written(new))
                    .add(Rule::ParameterRemoved, format!("{} was removed", subject(before)));
                lost.push(before);
            }
        }
        self.stray_parameters(old, new);
        for (index, after) in new.parameters.iter().enumerate() {
            if counterpart(&new.parameters, index, &old.parameters).is_some() {
                continue;
            }
            self.notes.move_to(written(self.after, new, after));
            let subject = subject(after);
            if after.required {
                self.notes.add(Rule::ParameterRequired, format!("{subject} is new and required"));
                continue;
            }
            self.notes.add(Rule::ParameterAdded, format!("{subject} is new"));
            if let Some(index) = lost.iter().position(|before| self.is_renamed(before, after)) {
                let reason = format!("{} is now {subject}", self::subject(lost.remove(index)));
                self.notes.add(Rule::ParameterRenamed, reason);
            }
        }
    }

    /// A move to another location under the same name counts too.
    fn is_renamed(&self, old: &Parameter<'a>, new: &Parameter<'a>) -> bool {
        if old.location != new.location {
            return old.name.eq_ignore_ascii_case(new.name);
        }
        self.comparer.are_twins((old.name, old.schema), (new.name, new.schema))
    }

    /// A path parameter with no placeholder is in no SDK, but some client may still send it.
    fn stray_parameters(&mut self, old: &'a Operation<'a>, new: &'a Operation<'a>) {
        for (name, before) in stray_parameters(self.before, old) {
            let others = stray_parameters(self.after, new);
            if let Some((_, after)) = others.iter().find(|(other, _)| *other == name) {
                let subject = format!("the path parameter `{name}`");
                self.schemas(&subject, Direction::Request, before, after);
            }
        }
    }

    /// `old` and `new` are the parameter's objects.
    fn spelling(&mut self, parameter: &Parameter, old: &'a Json, new: &'a Json) {
        self.notes.move_to(new);
        let is_gained = |key| !old.at(key).is_true() && new.at(key).is_true();
        let is_respelled = self.is_respelled(old, new);
        let mut note = |rule, how| self.notes.add(rule, format!("{} {how}", subject(parameter)));
        if is_respelled {
            note(Rule::ParameterStyleChanged, "is spelled in another style");
        }
        if is_gained("allowReserved") {
            note(Rule::RequestWidened, "can now hold reserved characters as they are");
        }
        if is_gained("allowEmptyValue") {
            note(Rule::RequestWidened, "can now be empty");
        } else if old.at("allowEmptyValue").is_true() && !new.at("allowEmptyValue").is_true() {
            note(Rule::RequestRuleTightened, "can no longer be empty");
        }
    }

    fn parameter(&mut self, old: &'a Parameter<'a>, new: &'a Parameter<'a>) {
        let subject = subject(old);
        match (old.required, new.required) {
            (false, true) => {
                self.notes.add(Rule::ParameterRequired, format!("{subject} is now required"))
            }
            (true, false) => {
                self.notes.add(Rule::RequestWidened, format!("{subject} is now optional"))
            }
            (false, false) => self.defaults(&subject, Direction::Request, old.schema, new.schema),
            (true, true) => {}
        }
        let is_scalar = self.comparer.was_scalar(old.schema);
        // A parameter is text, so null is the same as none, and a string holds any scalar.
        let takes_any_scalar =
            is_scalar && new.spelling.style != "json" && self.comparer.takes_any_text(new.schema);
        let matters = |gap: &Gap| match (gap.path.as_str(), gap.kind) {
            ("", Kind::Null) => false,
            ("", Kind::Type) => !takes_any_scalar,
            _ => true,
        };
        self.schemas_where(&subject, Direction::Request, &[old.schema], &[new.schema], matters);
    }

    pub(super) fn body(&mut self, old: &'a Json, new: &'a Json) {
        let has_content = |body: &Json| body.at("content").entries().next().is_some();
        let is_required = |body: &Json| has_content(body) && body.at("required").is_true();
        if has_content(old) && !has_content(new) {
            return self.notes.add(Rule::RequestBodyRemoved, "it no longer takes a body");
        }
        match (is_required(old), is_required(new)) {
            (false, true) => self.notes.add(Rule::RequestBodyRequired, "the body is now required"),
            (true, false) => self.notes.add(Rule::RequestWidened, "the body is now optional"),
            _ => {}
        }
        for (media_type, before) in old.at("content").entries() {
            let Some((new_type, after)) = entry_for(new.at("content"), media_type) else {
                self.notes.add(
                    Rule::RequestMediaTypeRemoved,
                    format!("the body can no longer be `{media_type}`"),
                );
                continue;
            };
            // A form has no way to spell null.
            let is_form =
                matches!(MediaClass::of(media_type), MediaClass::Form | MediaClass::Multipart);
            let matters = |gap: &Gap| !(is_form && gap.kind == Kind::Null && gap.path.is_empty());
            self.schemas_where(
                "the body",
                Direction::Request,
                &[schema_of(before)],
                &[schema_of(after)],
                matters,
            );
            self.encodings(before, after);
            self.rest_of_media(
                "the body",
                Direction::Request,
                (media_type, before),
                (new_type, after),
            );
        }
        for (media_type, _) in new.at("content").entries() {
            if entry_for(old.at("content"), media_type).is_none() {
                self.notes.add(Rule::RequestWidened, format!("the body can now be `{media_type}`"));
            }
        }
    }
}
