//! Finds the endpoint that a URL reaches, although parts of the URL may be unknown.

use std::cmp::Reverse;
use std::collections::{BTreeSet, HashMap};

use wireterms_model::api::{Api, Operation};

use super::url::{Start, Url};
use crate::scan::urls::UNKNOWN;
use crate::scan::words::Words;

pub struct Route<'a> {
    pub segments: Vec<&'a str>,
    /// How many of them, such as `api` and `v1`, a client may keep in its base URL.
    prefix: usize,
    pub operation: &'a Operation<'a>,
    pub plane: &'a str,
    title: &'a str,
    pub server_host: Option<&'a str>,
    pub server_path: Vec<&'a str>,
}

pub struct Paths<'a> {
    pub routes: Vec<Route<'a>>,
    /// The routes that have each literal segment after their prefix.
    by_segment: HashMap<&'a str, Vec<usize>>,
}

/// What the code says about a URL's request.
#[derive(Clone, Copy, Default)]
pub struct Evidence {
    /// Whether it is plainly sent. If so, a looser fit is enough.
    pub is_sent: bool,
    pub method: Option<&'static str>,
    /// If no method is stated, the one that a name such as `postJson` suggests.
    pub likely_method: Option<&'static str>,
}

pub struct Match<'a> {
    pub operation: &'a Operation<'a>,
    /// Whether unknown text had to stand for a literal segment, so that it may be another endpoint.
    pub is_guess: bool,
}

/// How a URL lines up with a route.
#[derive(Clone, Copy, Default)]
struct Fit {
    literals: usize,
    /// Parameters that take other than one segment.
    stretched: usize,
    /// Parameters that are given a plain word, as in `/tasks/new`.
    worded: usize,
    /// Whether a segment is literal in the route, and unknown in the URL.
    hides_literal: bool,
    /// How many of the route's first segments a variable holds.
    hidden_start: usize,
}

impl<'a> Paths<'a> {
    pub fn new(apis: &'a [Api<'a>]) -> Self {
        let mut paths = Self { routes: Vec::new(), by_segment: HashMap::new() };
        for api in apis {
            let common = common_prefix(api);
            for operation in api.operations() {
                let server = operation.server.as_ref().or(api.server.as_ref());
                let (server_host, server_path) = host_and_path(server.map_or("", |it| it.url));
                let segments = segments(operation.path);
                let generic = segments.iter().take_while(|each| is_generic_base(each)).count();
                let prefix = generic.max(common);
                let prefix = if has_literal(&segments[prefix..]) { prefix } else { 0 };
                for segment in segments[prefix..].iter().filter(|each| !is_template(each)) {
                    paths.by_segment.entry(segment).or_default().push(paths.routes.len());
                }
                let (plane, title) = (api.plane, api.title);
                let route =
                    Route { segments, prefix, operation, plane, title, server_host, server_path };
                paths.routes.push(route);
            }
        }
        paths
    }

    pub fn has_segment(&self, text: &str) -> bool {
        self.by_segment.contains_key(text)
    }

    pub fn has_host(&self, host: &str) -> bool {
        self.routes.iter().any(|route| route.could_be_on(host) || route.is_akin_to(host))
    }

    /// The most literal path wins, then the closest fit, then the likely method, then the first.
    pub fn endpoint(&self, url: &Url, evidence: Evidence) -> Option<Match<'a>> {
        let holders =
            url.segments.iter().filter_map(|it| self.by_segment.get(it.trim_matches(UNKNOWN)));
        let indexes: BTreeSet<_> = holders.flatten().collect();
        let mut fits = Vec::new();
        for route in indexes.into_iter().map(|index| &self.routes[*index]) {
            fits.extend(route.fit(url, evidence.is_sent).map(|fit| (route, fit)));
        }
        if fits.iter().any(|(_, fit)| !fit.is_guess()) {
            fits.retain(|(_, fit)| !fit.hides_literal);
        }
        // Another method on the same path is not in the SDK, and neither is a vaguer path.
        let most_literals = fits.iter().map(|(_, fit)| fit.literals).max()?;
        let has_method = |route: &Route, name| route.operation.method.eq_ignore_ascii_case(name);
        if let Some(method) = evidence.method {
            fits.retain(|(route, fit)| has_method(route, method) && fit.literals == most_literals);
        }
        let likely_method = evidence.likely_method.unwrap_or("get");
        let (route, fit) = fits.into_iter().min_by_key(|(route, fit)| {
            let distance = (fit.is_guess(), fit.stretched, fit.worded);
            (Reverse(fit.literals), distance, !has_method(route, likely_method), fit.hidden_start)
        })?;
        Some(Match { operation: route.operation, is_guess: fit.is_guess() })
    }
}

impl Fit {
    /// A hidden literal is believed only where all else fits exactly.
    fn is_too_vague(self, path: &[String]) -> bool {
        let starts_unknown = path.first().is_some_and(|it| it.trim_matches(UNKNOWN).is_empty());
        self.hides_literal && (self.worded > 0 || self.stretched > 0 || starts_unknown)
    }

    fn is_guess(self) -> bool {
        self.hides_literal || self.hidden_start > 0
    }
}

impl Route<'_> {
    fn fit(&self, url: &Url, is_sent: bool) -> Option<Fit> {
        const MAX_BASE_SEGMENTS: usize = 8;
        if let Start::Host(host) = &url.start
            && !self.could_be_on(host)
            && !self.is_akin_to(host)
        {
            return None;
        }
        for start in 0..url.segments.len().min(MAX_BASE_SEGMENTS) {
            let (base, path) = url.segments.split_at(start);
            if !self.could_have_base(base, url, is_sent) {
                break;
            }
            if let Some(mut fit) = line_up(&self.segments[self.prefix..], path)
                && fit.literals > 0
                && !fit.is_too_vague(path)
                && (is_sent || (fit.worded == 0 && !fit.hides_literal))
            {
                let prefix = &self.segments[..self.prefix];
                fit.literals += base.iter().filter(|it| prefix.contains(&it.as_str())).count();
                return Some(fit);
            }
        }
        if url.start == Start::Resource { self.fit_of_end(url, is_sent) } else { None }
    }

    /// `{self.url}/comments`, where the variable holds the route up to or with one of its parameters.
    fn fit_of_end(&self, url: &Url, is_sent: bool) -> Option<Fit> {
        let (first, end) = url.segments.split_first()?;
        if first.contains(char::is_alphanumeric) {
            return None;
        }
        (1..self.segments.len()).find_map(|hidden_start| {
            let fit = line_up(&self.segments[hidden_start..], end)?;
            let is_telling = if is_sent { fit.literals > 0 } else { fit.literals > 1 };
            let is_plain = fit.worded == 0 && !fit.hides_literal;
            let is_at_parameter =
                self.segments[hidden_start - 1..=hidden_start].iter().any(|it| is_template(it));
            Some(Fit { hidden_start, ..fit }).filter(|_| is_telling && is_plain && is_at_parameter)
        })
    }

    fn could_have_base(&self, base: &[String], url: &Url, is_sent: bool) -> bool {
        let prefix = &self.segments[..self.prefix];
        let has_own_version = prefix.iter().any(|each| is_version(each));
        base.iter().enumerate().all(|(index, segment)| {
            let known = segment.trim_matches(UNKNOWN);
            if known.is_empty() {
                // A page's route may well start with a parameter: `/{team}/tasks`.
                return is_sent || (index == 0 && url.start != Start::Slash);
            }
            prefix.contains(&known)
                || self.server_path.contains(&known)
                || known == self.plane
                || (is_generic_base(known) && !(has_own_version && is_version(known)))
                || (is_sent && segment.contains(UNKNOWN))
        })
    }

    /// Whether it looks like another deployment: `api-staging.example.com` for `api.example.com`,
    /// or a host with the API's name in it if the contract gives no public one.
    fn is_akin_to(&self, host: &str) -> bool {
        match self.server_host.filter(|it| !matches!(*it, "localhost" | "127.0.0.1")) {
            Some(declared) => {
                host.rsplit('.').take(2).eq(declared.rsplit('.').take(2))
                    && Words::of(host).has_any("api staging sandbox dev")
            }
            None => host.split('.').any(|label| {
                label != "api" && Words::of(self.title).has_any(label) && host.contains("api")
            }),
        }
    }

    pub fn could_be_on(&self, host: &str) -> bool {
        if matches!(host, "localhost" | "127.0.0.1") || host.chars().all(|each| each == UNKNOWN) {
            return true;
        }
        let Some(declared_host) = self.server_host else { return false };
        let mut labels = declared_host.split('.').zip(host.split('.'));
        labels.all(|(declared, given)| {
            declared == given || is_template(declared) || given.contains(UNKNOWN)
        })
    }
}

fn line_up(declared: &[&str], given: &[String]) -> Option<Fit> {
    let (Some((&wanted, declared)), Some((segment, rest))) =
        (declared.split_first(), given.split_first())
    else {
        return Some(Fit::default()).filter(|_| declared.is_empty() && given.is_empty());
    };
    let known = segment.trim_matches(UNKNOWN);
    if !is_template(wanted) {
        if !known.is_empty() && known != wanted {
            return None;
        }
        let fit = line_up(declared, rest)?;
        return match (known.is_empty(), fit.hides_literal) {
            (false, _) => Some(Fit { literals: fit.literals + 1, ..fit }),
            (true, false) => Some(Fit { hides_literal: true, ..fit }),
            (true, true) => None,
        };
    }

    // The `:cancel` of `{name}:cancel`.
    let suffix = wanted.rsplit('}').next().unwrap_or_default();
    if !known.ends_with(suffix) {
        return None;
    }
    // In `/repos/{name}/stars`, a variable holds `owner/name`: `stars` is no parameter.
    let is_before_word = known.is_empty()
        && declared.first().is_some_and(|next| is_template(next) && !takes_slashes(next))
        && rest.first().is_some_and(|next| is_word(next));
    if !is_before_word && let Some(mut fit) = line_up(declared, rest) {
        if !suffix.is_empty() {
            fit.literals += 1;
        } else if is_word(segment) {
            fit.worded += 1;
        }
        return Some(fit);
    }
    let fit = match declared.split_first() {
        Some((next, declared)) if known.is_empty() && is_template(next) => line_up(declared, rest)?,
        None if takes_slashes(wanted) => Fit::default(),
        _ => return None,
    };
    Some(Fit { stretched: fit.stretched + 1, ..fit })
}

fn is_word(segment: &str) -> bool {
    !segment.contains(|each: char| each == UNKNOWN || each.is_ascii_digit())
}

fn takes_slashes(parameter: &str) -> bool {
    Words::of(parameter).ends_with_any("path ref branch")
}

/// How many segments all the plane's paths start with, each leaving a literal one next.
fn common_prefix(api: &Api) -> usize {
    let paths: Vec<_> = api.operations().map(|operation| segments(operation.path)).collect();
    let Some(first) = paths.first() else { return 0 };
    let is_common = |index: &usize| {
        paths.iter().all(|path| {
            path.get(index + 1).is_some_and(|next| !is_template(next))
                && path.get(*index) == first.get(*index)
        })
    };
    (0..first.len()).take_while(is_common).count()
}

fn is_generic_base(segment: &str) -> bool {
    segment == "api" || is_version(segment)
}

/// `v2`, `v1.41`, or the `v` before a variable.
fn is_version(segment: &str) -> bool {
    let number = segment.strip_prefix('v');
    number.is_some_and(|number| number.chars().all(|each| each.is_ascii_digit() || each == '.'))
}

fn has_literal(segments: &[&str]) -> bool {
    segments.iter().any(|segment| !is_template(segment))
}

pub fn is_template(text: &str) -> bool {
    text.contains('{')
}

/// The host is without its port.
pub fn host_and_path(url: &str) -> (Option<&str>, Vec<&str>) {
    match url.split_once("://") {
        Some((scheme, rest)) if !scheme.contains('/') => {
            let (authority, path) = rest.split_once('/').unwrap_or((rest, ""));
            (authority.split(':').next(), segments(path))
        }
        _ => (None, segments(url)),
    }
}

fn segments(path: &str) -> Vec<&str> {
    let without_query = path.split(['?', '#']).next().unwrap_or_default();
    without_query.split('/').filter(|each| !each.is_empty()).collect()
}
