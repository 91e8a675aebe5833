//! Finds the endpoint that a URL reaches, although parts of the URL may be unknown.

use wireterms_model::api::{Api, Operation};

use super::strings::UNKNOWN;

struct Route<'a> {
    segments: Vec<&'a str>,
    operation: &'a Operation<'a>,
    api: &'a Api<'a>,
}

pub struct Paths<'a>(Vec<Route<'a>>);

impl<'a> Paths<'a> {
    pub fn new(apis: &'a [Api<'a>]) -> Self {
        let mut routes = Vec::new();
        for api in apis {
            for operation in api.operations() {
                routes.push(Route { segments: segments(operation.path), operation, api });
            }
        }
        Self(routes)
    }

    /// The most literal path wins, then the one with this method, then the first.
    pub fn endpoint(&self, method: &str, url: &str) -> Option<&'a Operation<'a>> {
        let url = Url::parse(url);
        let matching = self.0.iter().filter(|route| route.matches(&url));
        let best = matching.rev().max_by_key(|route| {
            (route.literal_segments(), route.operation.method.eq_ignore_ascii_case(method))
        })?;
        Some(best.operation)
    }
}

struct Url<'u> {
    /// Without the port.
    host: Option<&'u str>,
    segments: Vec<&'u str>,
}

impl<'u> Url<'u> {
    fn parse(url: &'u str) -> Self {
        match url.split_once("://") {
            Some((scheme, rest)) if !scheme.contains('/') => {
                let (authority, path) = rest.split_once('/').unwrap_or((rest, ""));
                Self { host: authority.split(':').next(), segments: segments(path) }
            }
            _ => Self { host: None, segments: segments(url) },
        }
    }
}

impl Route<'_> {
    fn literal_segments(&self) -> usize {
        self.segments.iter().filter(|segment| !is_template(segment)).count()
    }

    /// Whether `url` ends in this route's path, and what comes before could be its server.
    fn matches(&self, url: &Url) -> bool {
        let Some(start) = url.segments.len().checked_sub(self.segments.len()) else { return false };
        let (base, path) = url.segments.split_at(start);
        let is_same_path = path.iter().zip(&self.segments).all(|(given, declared)| {
            is_template(declared) || given.trim_end_matches(UNKNOWN) == *declared
        });
        // A path of nothing but parameters would match every URL.
        if !is_same_path || self.literal_segments() == 0 {
            return false;
        }
        let server = self.operation.server.as_ref().or(self.api.server.as_ref());
        let server = Url::parse(server.map_or("", |server| server.url));
        base.iter().all(|segment| self.could_be_in_base_path(segment, &server))
            && url.host.is_none_or(|host| could_be_host_of(&server, host))
    }

    fn could_be_in_base_path(&self, segment: &str, server: &Url) -> bool {
        let is_version = segment.strip_prefix('v').is_some_and(|rest| rest.parse::<u32>().is_ok());
        segment.contains(UNKNOWN)
            || segment == "api"
            || segment == self.api.plane
            || is_version
            || server.segments.contains(&segment)
    }
}

fn could_be_host_of(server: &Url, host: &str) -> bool {
    if matches!(host, "localhost" | "127.0.0.1") || host.chars().all(|each| each == UNKNOWN) {
        return true;
    }
    let Some(declared_host) = server.host else { return false };
    let mut labels = declared_host.split('.').zip(host.split('.'));
    labels.all(|(declared, given)| {
        declared == given || is_template(declared) || given.contains(UNKNOWN)
    })
}

fn is_template(text: &str) -> bool {
    text.contains('{')
}

fn segments(path: &str) -> Vec<&str> {
    let without_query = path.split(['?', '#']).next().unwrap_or_default();
    without_query.split('/').filter(|each| !each.is_empty()).collect()
}
