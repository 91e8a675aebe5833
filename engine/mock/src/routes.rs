//! Finds a request's operation: under the server's base path, under the plane's name, or under neither.

use std::cmp::Reverse;
use std::collections::BTreeSet;

use axum::http::{Method, Uri};
use wireterms_exchange::{Judge, Operation};
use wireterms_model::Plane;
use wireterms_model::wire::Direction;

use crate::accept::Rank;
use crate::preferences::Preferences;
use crate::template::Template;

pub struct Routes {
    planes: Vec<PlaneRoutes>,
}

struct PlaneRoutes {
    plane: &'static Plane,
    judges: Judges,
    base_paths: Vec<Template>,
    /// The most specific first.
    paths: Vec<(&'static str, Template)>,
}

/// Those of one plane.
pub struct Judges {
    pub requests: Judge<'static>,
    pub responses: Judge<'static>,
}

pub enum Found<'a> {
    Route(Route<'a>),
    /// As `Allow` lists them.
    OtherMethods(String),
    Nothing,
}

pub struct Route<'a> {
    pub operation: Operation<'static>,
    pub judges: &'a Judges,
    /// Still percent-encoded.
    pub path_values: Vec<(String, String)>,
}

impl Routes {
    pub fn new(planes: &'static [Plane]) -> Self {
        Self { planes: planes.iter().map(PlaneRoutes::new).collect() }
    }

    pub fn operations(&self) -> impl Iterator<Item = Operation<'static>> {
        self.planes.iter().flat_map(|routes| {
            routes.paths.iter().flat_map(|(path, _)| Operation::on_path(routes.plane.root(), path))
        })
    }

    pub fn response_header_names(&self) -> BTreeSet<&'static str> {
        let mut names = BTreeSet::new();
        for (_, response) in self.operations().flat_map(Operation::responses) {
            names.extend(response.at("headers").entries().map(|(name, _)| name));
        }
        names
    }

    pub fn find(&self, method: &Method, uri: &Uri, preferences: &Preferences) -> Found<'_> {
        let query = uri.query().unwrap_or_default();
        let mut others = Vec::new();
        for (plane, path) in self.starts(uri.path()) {
            let without_base = plane.base_paths.iter().filter_map(|base| base.strip_from(path));
            for path in without_base.chain([path]) {
                let path = if path.is_empty() { "/" } else { path };
                if let Some(route) = plane.find(method, path, query, preferences, &mut others) {
                    return Found::Route(route);
                }
            }
        }
        if others.is_empty() {
            Found::Nothing
        } else {
            Found::OtherMethods(others.join(", ").to_uppercase())
        }
    }

    /// Each plane to try, with the path to try there. A plane that the path names comes first.
    fn starts<'p>(&self, path: &'p str) -> Vec<(&PlaneRoutes, &'p str)> {
        let mut starts = Vec::new();
        if self.planes.len() > 1 {
            for routes in &self.planes {
                if let Some(rest) = path.strip_prefix(&format!("/{}", routes.plane.name())) {
                    starts.push((routes, rest));
                }
            }
        }
        starts.extend(self.planes.iter().map(|routes| (routes, path)));
        starts
    }
}

impl PlaneRoutes {
    fn new(plane: &'static Plane) -> Self {
        let root = plane.root();
        let mut servers = Vec::from_iter(root.at("servers").items());
        let mut paths = Vec::new();
        for (path, item) in root.at("paths").entries().filter(|(path, _)| path.starts_with('/')) {
            for operation in Operation::on_path(root, path) {
                servers.extend(operation.declaration.at("servers").items());
            }
            servers.extend(item.at("servers").items());
            paths.push((path, Template::whole(path)));
        }
        paths.sort_by_cached_key(|(path, template)| vagueness(path, template));
        let mut base_paths: Vec<_> = servers.into_iter().filter_map(Template::of_server).collect();
        base_paths.dedup_by(|left, right| left.source == right.source);

        let components = root.at("components").at("schemas");
        let judges = Judges {
            requests: Judge::new(components, Direction::Request),
            responses: Judge::new(components, Direction::Response),
        };
        Self { plane, judges, base_paths, paths }
    }

    /// Adds to `others` the methods that the path does take.
    fn find(
        &self,
        method: &Method,
        path: &str,
        query: &str,
        preferences: &Preferences,
        others: &mut Vec<&'static str>,
    ) -> Option<Route<'_>> {
        // Some documents give one route several operations, as `/chat` and `/chat#stream`.
        let mut candidates = Vec::new();
        let mut matched: Option<&Template> = None;
        for (declared, template) in &self.paths {
            if matched.is_some_and(|first| first.source != template.source) {
                continue;
            }
            let Some(path_values) = template.values(path) else { continue };
            if !query.contains(fixed_query(declared)) {
                continue;
            }
            let operations: Vec<_> = Operation::on_path(self.plane.root(), declared).collect();
            if let Some(operation) = for_method(&operations, method) {
                matched = Some(template);
                candidates.push(Route { operation, judges: &self.judges, path_values });
            }
            for operation in operations {
                if !others.contains(&operation.method) {
                    others.push(operation.method);
                }
            }
        }
        candidates.into_iter().min_by_key(|route| distance(route.operation, preferences))
    }
}

/// Text beats a placeholder, from the left. Then a fixed query beats none, and more text beats less.
fn vagueness(path: &str, template: &Template) -> impl Ord + use<> {
    let segments = path.split('#').next().unwrap_or_default().split('/');
    let placeholders = segments.map(|segment| {
        let is_all_placeholder = segment.starts_with('{') && segment.ends_with('}');
        (segment.contains('{'), is_all_placeholder)
    });
    (placeholders.collect::<Vec<_>>(), !path.contains('?'), Reverse(template.source.len()))
}

/// The query that a document's path has, up to any placeholder.
fn fixed_query(path: &str) -> &str {
    let (_, query) = path.split_once('?').unwrap_or_default();
    query.split(['{', '#']).next().unwrap_or_default()
}

/// A `GET` also answers a `HEAD`.
fn for_method<'d>(operations: &[Operation<'d>], method: &Method) -> Option<Operation<'d>> {
    let named =
        |name| operations.iter().copied().find(|each| each.method.eq_ignore_ascii_case(name));
    match named(method.as_str()) {
        None if method == Method::HEAD => named("get"),
        found => found,
    }
}

/// How far an operation is from the one that was asked for: by its ID, and then by `Accept`.
fn distance(operation: Operation, preferences: &Preferences) -> (bool, Rank) {
    let id = operation.declaration.at("operationId").as_str();
    let is_named = id.is_some() && id == preferences.operation.as_deref();
    let successes = operation.responses().filter(|(key, _)| key.starts_with('2'));
    let offered = successes.flat_map(|(_, response)| response.at("content").entries());
    let best = offered.map(|(media_type, _)| preferences.rank(media_type)).min();
    (!is_named, best.unwrap_or(Rank::Unnamed))
}
