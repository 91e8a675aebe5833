//! Finds a request's operation: under the server's base path, under the plane's name, or under neither.

use axum::http::{Method, Uri};
use percent_encoding::{CONTROLS, utf8_percent_encode};
use regex::Regex;
use serde_json::Value;

use super::document::{Document, entries, items};
use super::preferences::Preferences;

const METHODS: [&str; 8] = ["get", "put", "post", "delete", "options", "head", "patch", "trace"];

pub struct Routes {
    planes: Vec<PlaneRoutes>,
}

struct PlaneRoutes {
    name: String,
    document: Document,
    base_paths: Vec<Template>,
    /// The most specific first.
    paths: Vec<(&'static str, Template)>,
}

struct Template {
    /// Requests that do not start with this are not worth the pattern.
    start: String,
    source: String,
    pattern: std::sync::OnceLock<Option<Regex>>,
    names: Vec<String>,
}

pub enum Found<'a> {
    Operation(Operation<'a>),
    OtherMethods(String),
    Nothing,
}

pub struct Operation<'a> {
    pub document: &'a Document,
    pub path: &'static str,
    pub method: &'static str,
    /// Still percent-encoded.
    pub path_values: Vec<(String, String)>,
}

impl Operation<'_> {
    /// As the responses' view of the document has it.
    pub fn declaration(&self) -> &'static Value {
        &self.document.response.root["paths"][self.path][self.method]
    }

    fn distance_from(&self, preferences: &Preferences) -> (bool, usize) {
        let declaration = self.declaration();
        let successes =
            entries(&declaration["responses"]).filter(|(status, _)| status.starts_with('2'));
        let offered = successes.flat_map(|(_, response)| {
            entries(&self.document.response.resolved(response)["content"])
        });
        (
            preferences.operation.as_ref().is_none_or(|id| declaration["operationId"] != **id),
            offered.map(|(media_type, _)| preferences.rank(media_type)).min().unwrap_or(usize::MAX),
        )
    }
}

impl Template {
    /// `end` is what the pattern demands after the path.
    fn new(path: &str, end: &str) -> Self {
        let escaped =
            |text: &str| utf8_percent_encode(text, const { &CONTROLS.add(b' ') }).to_string();
        let mut pieces = path.split(['#', '?']).next().unwrap_or_default().split('{');
        let start = escaped(pieces.next().unwrap_or_default());
        let (names, texts): (Vec<_>, Vec<_>) =
            pieces.map(|piece| piece.split_once('}').unwrap_or((piece, ""))).unzip();
        let rest: String =
            texts.iter().map(|text| format!("([^/]+){}", regex::escape(&escaped(text)))).collect();
        let source = format!("^{}{rest}{end}", regex::escape(&start));
        Self {
            start,
            source,
            pattern: std::sync::OnceLock::new(),
            names: names.into_iter().map(str::to_owned).collect(),
        }
    }

    fn captures<'p>(&self, path: &'p str) -> Option<regex::Captures<'p>> {
        let path = Some(path).filter(|path| path.starts_with(&self.start))?;
        self.pattern.get_or_init(|| Regex::new(&self.source).ok()).as_ref()?.captures(path)
    }
}

/// The path of a server's URL. Its variables stay placeholders, unless the whole URL is one.
fn base_path(server: &Value) -> Option<Template> {
    let mut url = server["url"].as_str()?.to_owned();
    if let Some((name, _)) = url.strip_prefix('{').and_then(|rest| rest.split_once('}')) {
        url = url.replacen(
            &format!("{{{name}}}"),
            server["variables"][name]["default"].as_str().unwrap_or_default(),
            1,
        );
    }
    let path = url
        .split_once("//")
        .map_or(url.as_str(), |(_, rest)| rest.find('/').map_or("", |start| &rest[start..]));
    let path = path.trim_matches('/');
    (!path.is_empty()).then(|| Template::new(&format!("/{path}"), ""))
}

fn operations(item: &'static Value) -> impl Iterator<Item = (&'static str, &'static Value)> {
    entries(item).filter(|(key, _)| METHODS.contains(key))
}

impl Routes {
    pub fn new(documents: Vec<(String, Document)>) -> Self {
        let planes = documents.into_iter().map(|(name, document)| {
            let root = document.request.root;
            let declared = entries(&root["paths"]).filter(|(path, _)| path.starts_with('/'));
            let holders = declared.clone().flat_map(|(_, item)| {
                operations(item).map(|(_, operation)| operation).chain([item])
            });
            let mut base_paths: Vec<_> = std::iter::once(root)
                .chain(holders)
                .flat_map(|holder| items(&holder["servers"]))
                .filter_map(base_path)
                .collect();
            base_paths.dedup_by(|left, right| left.source == right.source);
            let mut paths: Vec<_> =
                declared.map(|(path, _)| (path, Template::new(path, "$"))).collect();
            // Text beats a placeholder, from the left, and more text beats less.
            paths.sort_by_key(|(path, template)| {
                let has_placeholder: Vec<_> = path
                    .split('#')
                    .next()
                    .unwrap_or_default()
                    .split('/')
                    .map(|segment| {
                        (segment.contains('{'), segment.starts_with('{') && segment.ends_with('}'))
                    })
                    .collect();
                (has_placeholder, !path.contains('?'), std::cmp::Reverse(template.source.len()))
            });
            PlaneRoutes { name, document, base_paths, paths }
        });
        Self { planes: planes.collect() }
    }

    fn all_operations(&self) -> impl Iterator<Item = (&Document, &'static Value)> {
        self.planes.iter().flat_map(|plane| {
            let items =
                plane.paths.iter().map(|(path, _)| &plane.document.response.root["paths"][path]);
            items.flat_map(operations).map(|(_, operation)| (&plane.document, operation))
        })
    }

    pub fn operation_count(&self) -> usize {
        self.all_operations().count()
    }

    pub fn response_header_names(&self) -> impl Iterator<Item = &'static str> + use<> {
        let responses = self.all_operations().flat_map(|(document, operation)| {
            entries(&operation["responses"]).map(|(_, each)| document.response.resolved(each))
        });
        responses
            .flat_map(|response| entries(&response["headers"]))
            .map(|(name, _)| name)
            .collect::<std::collections::BTreeSet<_>>()
            .into_iter()
    }

    pub fn find(&self, method: &Method, uri: &Uri, preferences: &Preferences) -> Found<'_> {
        let named = self.planes.iter().filter_map(|plane| {
            Some((plane, uri.path().strip_prefix('/')?.strip_prefix(&plane.name)?))
        });
        let starts = named
            .filter(|_| self.planes.len() > 1)
            .chain(self.planes.iter().map(|plane| (plane, uri.path())));
        let mut others = Vec::new();
        for (plane, path) in starts {
            let without_base = plane
                .base_paths
                .iter()
                .filter_map(|base| Some(&path[base.captures(path)?.get(0)?.end()..]));
            for path in
                without_base.chain([path]).map(|path| if path.is_empty() { "/" } else { path })
            {
                match plane.find(method, path, uri.query().unwrap_or_default(), preferences) {
                    Ok(operation) => return Found::Operation(operation),
                    Err(methods) => others.extend(
                        methods
                            .into_iter()
                            .filter(|method| !others.contains(method))
                            .collect::<Vec<_>>(),
                    ),
                }
            }
        }
        if others.is_empty() {
            Found::Nothing
        } else {
            Found::OtherMethods(others.join(", ").to_uppercase())
        }
    }
}

impl PlaneRoutes {
    /// The operation, or else the methods that the path does take.
    fn find(
        &self,
        method: &Method,
        path: &str,
        query: &str,
        preferences: &Preferences,
    ) -> Result<Operation<'_>, Vec<&'static str>> {
        let mut others = Vec::new();
        // Some documents give one route several operations, as `/chat` and `/chat#stream`.
        let mut twins: Vec<(&Template, Operation<'_>)> = Vec::new();
        for (declared, template) in &self.paths {
            if twins.first().is_some_and(|(first, _)| first.source != template.source) {
                continue;
            }
            let fixed_query = declared
                .split_once('?')
                .map_or("", |(_, fixed)| fixed.split(['{', '#']).next().unwrap_or_default());
            let Some(captures) = template.captures(path).filter(|_| query.contains(fixed_query))
            else {
                continue;
            };
            let methods: Vec<_> = operations(&self.document.request.root["paths"][declared])
                .map(|(method, _)| method)
                .collect();
            let own = methods.iter().find(|name| name.eq_ignore_ascii_case(method.as_str()));
            if let Some(method) =
                own.or(methods.iter().find(|name| **name == "get" && method == Method::HEAD))
            {
                let values =
                    captures.iter().skip(1).flatten().map(|value| value.as_str().to_owned());
                let path_values = template.names.iter().cloned().zip(values).collect();
                twins.push((
                    template,
                    Operation { document: &self.document, path: declared, method, path_values },
                ));
            }
            others.extend(methods);
        }
        let twins = twins.into_iter().map(|(_, operation)| operation);
        twins.min_by_key(|operation| operation.distance_from(preferences)).ok_or(others)
    }
}
