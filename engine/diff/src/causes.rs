//! One edit to a shared part changes many endpoints. It is one cause.

use std::path::PathBuf;

use indexmap::{IndexMap, IndexSet};
use serde::Serialize;
use wireterms_model::api::Operation;
use wireterms_model::{Excerpt, Place, Plane};

use super::locate::Locator;
use super::notes::{About, Note};
use super::{Change, Level, Rule};

/// What a change is to: an endpoint, a webhook, or else a whole plane.
#[derive(Clone, PartialEq, Eq, Hash, Serialize)]
pub struct Endpoint {
    pub plane: String,
    pub endpoint: Option<String>,
    pub route: Option<String>,
}

impl Endpoint {
    pub(super) fn of(plane: &str, operation: &Operation) -> Self {
        let route = format!("{} {}", operation.method, operation.path);
        Self { plane: plane.to_owned(), endpoint: Some(operation.id.clone()), route: Some(route) }
    }

    pub(super) fn of_change(change: &Change) -> Self {
        Self {
            plane: change.plane.clone(),
            endpoint: change.endpoint.clone(),
            route: change.route.clone(),
        }
    }

    /// `tasks.delete (DELETE /tasks/{id}, management)`
    pub fn subject(&self) -> String {
        let plane = Some(self.plane.as_str()).filter(|plane| *plane != "default");
        match (&self.endpoint, plane) {
            (Some(endpoint), _) => {
                let details: Vec<_> =
                    [self.route.as_deref(), plane].into_iter().flatten().collect();
                format!("{endpoint} ({})", details.join(", "))
            }
            (None, Some(plane)) => format!("the plane {plane}"),
            (None, None) => "the API".to_owned(),
        }
    }
}

#[derive(Serialize)]
pub struct Cause {
    pub rule: Rule,
    pub level: Level,
    /// Such as `Potter.studio`, if it is in a named schema.
    pub schema: Option<String>,
    pub reason: String,
    /// The new version's file. A crate's documents and the registry's are in none.
    pub path: Option<String>,
    pub line: Option<usize>,
    pub column: Option<usize>,
    pub endpoints: Vec<Endpoint>,
    #[serde(skip)]
    pub excerpt: Option<Excerpt>,
    /// Its findings, each with the endpoints that it stands for.
    #[serde(skip)]
    findings: Vec<(Change, Vec<Endpoint>)>,
}

impl Cause {
    /// Returns whether any finding is left.
    pub(super) fn retain(&mut self, is_kept: impl Fn(&Change) -> bool) -> bool {
        self.findings.retain(|(change, _)| is_kept(change));
        self.list_endpoints();
        !self.findings.is_empty()
    }

    fn list_endpoints(&mut self) {
        let all: IndexSet<_> = self.findings.iter().flat_map(|(_, endpoints)| endpoints).collect();
        self.endpoints = all.into_iter().cloned().collect();
    }
}

/// What tells two causes of one rule and reason apart.
#[derive(PartialEq, Eq, Hash)]
enum Identity {
    Schema(String),
    /// A file, a line and an offset in it.
    Place(PathBuf, usize, usize),
    Endpoint(Endpoint),
}

/// From the worst level.
pub fn group(notes: Vec<Note>, old: &[Plane], new: &[Plane]) -> Vec<Cause> {
    const CHARACTERS_EACH_SIDE: usize = 100;
    let sites = notes.iter().filter_map(|note| match &note.about {
        About::Values { site, .. } => Some(site),
        _ => None,
    });
    let locator = Locator::new(sites, old, new);
    let place_of = |note: &Note| match &note.about {
        About::Values { site, .. } => locator.place(site).or(note.place.clone()),
        _ => note.place.clone(),
    };
    let places: Vec<_> = notes.iter().map(place_of).collect();

    let mut causes = IndexMap::new();
    for ((note, place), line) in notes.into_iter().zip(&places).zip(Place::lines(&places)) {
        let Note { change, about, .. } = note;
        let (schema, reason, mut endpoints) = describe(&change, about, &locator);
        if endpoints.is_empty() {
            endpoints.push(Endpoint::of_change(&change));
        }
        // What is gone has no place of its own.
        let is_gone = matches!(
            change.rule,
            Rule::EndpointRemoved | Rule::EndpointSunset | Rule::EndpointPlaneChanged
        );
        let position = place.as_ref().map(Place::path).zip(line);
        let identity = match (&schema, position) {
            (Some(name), _) => Identity::Schema(name.clone()),
            (None, Some((path, (number, before, _)))) if !is_gone => {
                Identity::Place(path.to_owned(), number, before.len())
            }
            _ => Identity::Endpoint(Endpoint::of_change(&change)),
        };
        let cause = causes.entry((change.rule, reason.clone(), identity)).or_insert_with(|| {
            let position = position.filter(|(path, _)| path.is_file());
            let excerpt = position.map(|(_, (number, before, after))| {
                Excerpt::new(number, before, after, CHARACTERS_EACH_SIDE)
            });
            Cause {
                rule: change.rule,
                level: change.level,
                schema,
                reason,
                path: position.map(|(path, _)| {
                    path.to_string_lossy().replace(std::path::MAIN_SEPARATOR, "/")
                }),
                line: excerpt.as_ref().map(|excerpt| excerpt.line),
                column: excerpt.as_ref().map(|excerpt| excerpt.column),
                endpoints: Vec::new(),
                excerpt,
                findings: Vec::new(),
            }
        });
        cause.findings.push((change, endpoints));
    }
    let mut causes: Vec<_> = causes.into_values().collect();
    causes.iter_mut().for_each(Cause::list_endpoints);
    causes.sort_by_key(|cause| cause.level);
    causes
}

/// The schema's name, a reason that holds wherever it is used, and its users if they are known.
fn describe(
    change: &Change,
    about: About,
    locator: &Locator,
) -> (Option<String>, String, Vec<Endpoint>) {
    match about {
        About::Values { site, what } => match locator.name(&site) {
            Some(name) => (Some(name.clone()), format!("`{name}` {what}"), Vec::new()),
            None => (None, change.reason.clone(), Vec::new()),
        },
        About::Type { name, users } => (Some(name), change.reason.clone(), users),
        About::Itself => (None, change.reason.clone(), Vec::new()),
    }
}

#[cfg(test)]
mod tests {
    use crate::testing::{json_content, report};

    /// Each cause's reason, and its endpoints.
    fn causes(from: &str, to: &str) -> Vec<String> {
        let get = |name: &str| {
            let content = json_content(&format!("{{ properties: {{ {name}: @Potter@ }} }}"));
            format!(
                "/{name}: {{ get: {{ operationId: x.{name}, responses: {{ 200: {{ {content} }} }},
                    parameters: [{{ $ref: '#/components/parameters/Page' }}] }} }}"
            )
        };
        let old = format!(
            "security: []
paths: {{ {}, {} }}
components:
  securitySchemes: {{ token: {{ type: http, scheme: bearer }} }}
  parameters: {{ Page: {{ name: page, in: query, required: false }} }}
  schemas:
    Potter: {{ properties: {{ studio: {{ type: string }}, kiln: @Kiln@, pet: {{ anyOf: [@Cat@, {{ type: integer }}] }} }} }}
    Kiln: {{ type: boolean }}
    Cat: {{ required: [lives], properties: {{ lives: {{}} }} }}",
            get("a"),
            get("b")
        );
        let report = report(&old, &old.replace(from, to));
        let mut lines = Vec::new();
        for cause in report.causes {
            let endpoints: Vec<_> =
                cause.endpoints.into_iter().filter_map(|each| each.endpoint).collect();
            lines.push(format!("{}: {}", endpoints.join(" "), cause.reason));
        }
        lines
    }

    #[test]
    fn an_edit_to_a_shared_part_is_one_cause() {
        for (from, to, reason) in [
            (
                "type: string",
                "type: [string, 'null']",
                "`Potter.studio` in responses can now be null",
            ),
            ("type: boolean", "type: [boolean, 'null']", "`Kiln` in responses can now be null"),
            (
                "@Kiln@",
                "{ anyOf: [@Kiln@, { type: 'null' }] }",
                "`Potter.kiln` in responses can now be null",
            ),
            ("required: [lives], ", "", "`Cat.lives` in responses can now be absent"),
            ("studio: { type: string }, ", "", "`Potter` no longer has the property `studio`"),
            ("required: false", "required: true", "the query parameter `page` is now required"),
            (
                "security: []",
                "security: [{ token: [] }]",
                "a call with no credentials is now refused: it needs bearer credentials",
            ),
        ] {
            assert_eq!(causes(from, to), [format!("x.a x.b: {reason}")]);
        }
    }

    #[test]
    fn like_edits_in_two_places_are_two_causes() {
        assert_eq!(
            causes("get: {", "get: { deprecated: true,"),
            ["x.a: it is deprecated", "x.b: it is deprecated"]
        );
        let removed = causes("get:", "x-get:");
        assert_eq!(removed[..2], ["x.a: it was removed", "x.b: it was removed"]);
    }
}
