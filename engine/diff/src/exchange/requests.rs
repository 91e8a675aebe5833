//! Parameters and bodies.

use wireterms_model::Json;
use wireterms_model::api::{Location, Operation, Parameter};

use super::{Exchange, media_for, schema_of};
use crate::Rule;
use crate::endpoints::Version;
use crate::schemas::{Direction, Gap, Kind};

/// The parameter of `others` that is in the same place on the wire.
pub fn counterpart<'p, 'd>(
    own: &[Parameter],
    index: usize,
    others: &'p [Parameter<'d>],
) -> Option<&'p Parameter<'d>> {
    let parameter = &own[index];
    match parameter.location {
        Location::Path => others.get(index).filter(|other| other.location == Location::Path),
        place => others.iter().find(|other| {
            other.location == place
                && (other.name == parameter.name
                    || (place == Location::Header
                        && other.name.eq_ignore_ascii_case(parameter.name)))
        }),
    }
}

fn subject(parameter: &Parameter) -> String {
    format!("the {} parameter `{}`", parameter.location.as_str(), parameter.name)
}

impl<'a> Exchange<'a, '_, '_> {
    pub(super) fn parameters(&mut self, old: &'a Operation<'a>, new: &'a Operation<'a>) {
        for (index, before) in old.parameters.iter().enumerate() {
            match counterpart(&old.parameters, index, &new.parameters) {
                Some(after) => self.parameter(before, after),
                None => self
                    .notes
                    .add(Rule::ParameterRemoved, format!("{} was removed", subject(before))),
            }
        }
        self.stray_parameters(old, new);
        for (index, after) in new.parameters.iter().enumerate() {
            match (counterpart(&new.parameters, index, &old.parameters), after.required) {
                (None, true) => self.notes.add(
                    Rule::ParameterRequired,
                    format!("{} is new and required", subject(after)),
                ),
                (None, false) => {
                    self.notes.add(Rule::ParameterAdded, format!("{} is new", subject(after)))
                }
                _ => {}
            }
        }
    }

    /// A path parameter that its path lacks is in no SDK, but some client may have found its place.
    fn stray_parameters(&mut self, old: &'a Operation<'a>, new: &'a Operation<'a>) {
        let strays = |version: Version<'a>, operation: &'a Operation<'a>| {
            let all = version
                .written(operation)
                .at("parameters")
                .items()
                .iter()
                .map(move |each| version.resolved(each));
            let in_path = all
                .filter(|each| each.at("in").as_str() == Some("path"))
                .filter_map(|each| Some((each.at("name").as_str()?, each.at("schema"))));
            in_path.filter(|(name, _)| !operation.path.contains(&format!("{{{name}}}")))
        };
        for (name, before) in strays(self.before, old) {
            if let Some((_, after)) = strays(self.after, new).find(|(other, _)| *other == name) {
                self.schemas(
                    &format!("the path parameter `{name}`"),
                    Direction::Request,
                    &[before],
                    &[after],
                    |_| true,
                );
            }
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
            _ => {}
        }
        let is_scalar = self.comparer.was_scalar(old.schema);
        let [before, after] = [old, new].map(|each| match each.spelling.style {
            "json" => ("json", false),
            style @ ("label" | "matrix") => (style, each.spelling.explode && !is_scalar),
            _ if is_scalar => ("", false),
            style => (style, each.spelling.explode && style != "deepObject"),
        });
        if before != after || (old.spelling.allow_reserved && !new.spelling.allow_reserved) {
            self.notes
                .add(Rule::ParameterStyleChanged, format!("{subject} is spelled in another style"));
        }
        // A parameter is text, so null is the same as none, and a string holds any scalar.
        let takes_any = is_scalar && after.0 != "json" && self.comparer.takes_any_text(new.schema);
        let matters = |gap: &Gap| {
            !(gap.path.is_empty()
                && (gap.kind == Kind::Null || (takes_any && gap.kind == Kind::Type)))
        };
        self.schemas(&subject, Direction::Request, &[old.schema], &[new.schema], matters);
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
            let Some(after) = media_for(new.at("content"), media_type) else {
                self.notes.add(
                    Rule::RequestMediaTypeRemoved,
                    format!("the body can no longer be `{media_type}`"),
                );
                continue;
            };
            self.schemas(
                "the body",
                Direction::Request,
                &[schema_of(before)],
                &[schema_of(after)],
                |_| true,
            );
            for (name, _) in before.at("encoding").entries().chain(after.at("encoding").entries()) {
                let [before, after] = [before, after].map(|media| media.at("encoding").at(name));
                if ["style", "explode", "contentType"]
                    .iter()
                    .any(|key| before.at(key) != after.at(key))
                {
                    self.notes.add(
                        Rule::RequestUnproven,
                        format!(
                            "`{name}` in the body cannot be proven safe: its `encoding` changed"
                        ),
                    );
                }
            }
        }
        for (media_type, _) in new
            .at("content")
            .entries()
            .filter(|(each, _)| media_for(old.at("content"), each).is_none())
        {
            self.notes.add(Rule::RequestWidened, format!("the body can now be `{media_type}`"));
        }
    }
}
