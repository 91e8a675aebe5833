//! Code that reaches one of the contract's paths without its SDK.
//!
//! It works from the paths outward. Any string that spells one is a finding, unless it is for
//! another host, or its `surroundings` show another use. If the string is seen to reach a call
//! whose `purpose` is a request, the finding is at that call instead.

mod fingerprint;
mod methods;
mod paths;
mod purpose;
mod surroundings;
#[cfg(test)]
mod tests;
mod url;

use std::collections::HashSet;

use tree_sitter::Node;

pub use self::paths::Paths;
use self::paths::{Evidence, Match};
use self::purpose::Purpose;
use self::url::{Start, Url};
use super::calls::{Call, key_and_value};
use super::children;
use super::outline::{BASE_KEYS, Outline};
use super::urls::{Reader, Reading, UNKNOWNS, is_builder, is_function};
use super::words::Words;
use crate::Finding;

const RULE: &str = "raw-http-call";

/// What a file has to do with the names in other files, by their keys in `Shared`.
#[derive(Default)]
pub struct Links {
    /// Each with its text.
    pub defined: Vec<(String, String)>,
    /// Those that might have changed what was found.
    pub wanted: HashSet<String>,
    /// Those whose use is accounted for here, so that their definition is no finding.
    pub used: HashSet<String>,
}

pub struct Found<'t> {
    pub node: Node<'t>,
    pub finding: Finding,
    /// The keys under which other files can use the string.
    pub keys: Vec<String>,
}

pub struct Search<'s, 't> {
    outline: &'s Outline<'t>,
    reader: Reader<'s, 't>,
    paths: &'s Paths<'s>,
    /// The IDs of the expressions that are part of a request, a link or a longer string.
    accounted_for: HashSet<usize>,
    pub links: Links,
    pub found: Vec<Found<'t>>,
}

impl<'s, 't> Search<'s, 't> {
    pub fn new(outline: &'s Outline<'t>, reader: Reader<'s, 't>, paths: &'s Paths) -> Self {
        let (accounted_for, links, found) = Default::default();
        Self { outline, reader, paths, accounted_for, links, found }
    }

    fn read(&mut self, node: Node<'t>) -> Reading<'t> {
        let reading = self.reader.read(node);
        self.links.wanted.extend(reading.shared_keys.iter().cloned());
        reading
    }

    fn account_for(&mut self, reading: &Reading) {
        self.accounted_for.extend(reading.parts.iter().map(Node::id));
        self.links.used.extend(reading.shared_keys.iter().cloned());
    }

    fn could_be_path(&self, text: &str) -> bool {
        text.contains(['/', '?']) || self.paths.has_segment(text.trim_matches(UNKNOWNS))
    }

    /// `is_route` says that the call declares a route.
    pub fn note_call(&mut self, call: &Call<'t>, is_route: bool) {
        if call.arguments.is_empty() || is_builder(call) {
            return;
        }
        let mut readings = Vec::new();
        for argument in self.url_arguments(call) {
            let reading = self.read(argument);
            if self.could_be_path(&reading.text) {
                readings.push(reading);
            }
        }
        if readings.is_empty() {
            return;
        }
        let purpose = purpose::of(call, self.outline, self.reader.language);
        if is_route || matches!(purpose, Purpose::Routing) {
            return readings.iter().for_each(|reading| self.account_for(reading));
        }
        let Purpose::Request { mut evidence, takes_one_word } = purpose else { return };
        for reading in readings {
            let Some(url) = Url::parse(&reading.text) else { continue };
            if url.is_one_word && !takes_one_word {
                continue;
            }
            self.account_for(&reading);
            evidence.method = url.method.or(evidence.method);
            let full_url = self.base_of_client(call).and_then(|base| url.under(&base));
            if let Some(found) = self.endpoint(full_url, &url, evidence) {
                let mut finding = finding(&found, evidence);
                if let Some(subject) =
                    fingerprint::of_call(call, &self.outline.bindings, self.paths)
                {
                    finding.subject = subject;
                    finding.is_first_in_baseline = true;
                }
                self.found.push(Found { node: call.name_node, finding, keys: Vec::new() });
            }
            // What follows the URL is the request's data.
            return;
        }
    }

    /// Of `axios.create({ baseURL })` or `httpx.Client(base_url=…)`, if the call is on that.
    fn base_of_client(&mut self, call: &Call<'t>) -> Option<String> {
        let (names, file) = (self.reader.names, self.reader.names.file);
        let maker = Call::read(file, names.value(call.receiver.unwrap_or(call.name_node))?)?;
        let base = BASE_KEYS.iter().find_map(|key| maker.named(file, key))?;
        let reading = self.read(base);
        self.account_for(&reading);
        Some(reading.text)
    }

    /// The base may hold a proxy's prefix, so a path is also tried alone, unless the host is wrong.
    fn endpoint(&self, full_url: Option<Url>, url: &Url, evidence: Evidence) -> Option<Match<'s>> {
        let Some(full_url) = full_url else { return self.paths.endpoint(url, evidence) };
        self.paths.endpoint(&full_url, evidence).or_else(|| match &full_url.start {
            Start::Host(host) if !self.paths.has_host(host) => None,
            _ => self.paths.endpoint(url, evidence),
        })
    }

    /// The arguments that could be a URL, and the members of one that are named like a URL.
    fn url_arguments(&self, call: &Call<'t>) -> Vec<Node<'t>> {
        const MAX_POSITION: usize = 4;
        let file = self.reader.names.file;
        let url_in = |member: Node<'t>| {
            let is_short = member.kind() == "shorthand_property_identifier";
            let (key, value) =
                if is_short { (file.text(member), member) } else { key_and_value(file, member)? };
            Some(value).filter(|_| {
                let key = Words::of(key);
                key.is_any("path route resource")
                    || (key.ends_with_any("url uri endpoint")
                        && !key.has_any("base redirect callback return"))
            })
        };
        let mut urls = Vec::new();
        for (position, &argument) in call.arguments.iter().enumerate() {
            match argument.kind() {
                "object" => urls.extend(children(argument).into_iter().filter_map(url_in)),
                "keyword_argument" => urls.extend(url_in(argument)),
                kind if position >= MAX_POSITION || is_function(kind) => {}
                _ => urls.push(argument),
            }
        }
        urls
    }

    /// A constant that a link or a router's table uses is a page's route.
    pub fn note_links(&mut self) {
        for &link in &self.outline.links {
            let file = self.reader.names.file;
            let Some((key, value)) = key_and_value(file, link) else { continue };
            let members = || link.parent().map(children).unwrap_or_default();
            let is_request_path = key == "path"
                && link.kind() == "pair"
                && !surroundings::is_about_page(file, &members(), false);
            if !is_request_path {
                let reading = self.read(value);
                self.account_for(&reading);
            }
        }
    }

    /// Finds the strings that nothing has accounted for, so it comes last.
    pub fn note_strings(&mut self) {
        let mut candidates = Vec::new();
        for &node in &self.outline.strings {
            if self.accounted_for.contains(&node.id()) {
                continue;
            }
            let mut reading = self.read(node);
            let url = Url::parse(&reading.text).filter(|url| !url.is_one_word);
            // A message that quotes a constant does not account for it.
            let is_inside = |part: &Node| node.byte_range().contains(&part.start_byte());
            reading.parts.retain(|part| *part != node && (url.is_some() || is_inside(part)));
            if url.is_none() {
                reading.shared_keys.clear();
            }
            self.account_for(&reading);
            candidates.extend(url.map(|url| (node, url)));
        }
        let definitions = self.note_definitions();
        for (node, url) in candidates {
            if !self.accounted_for.contains(&node.id())
                && let Some(finding) = self.judge(node, &url)
            {
                let holders = definitions.iter().filter(|(_, parts)| parts.contains(&node));
                let keys = holders.map(|(key, _)| key.clone()).collect();
                self.found.push(Found { node, finding, keys });
            }
        }
    }

    fn judge(&self, string: Node<'t>, url: &Url) -> Option<Finding> {
        // A table of paths may have its base beside it.
        let base = match *self.outline.bases.as_slice() {
            [base] if base != string && url.start == Start::Slash => self.reader.read(base).text,
            _ => String::new(),
        };
        let full_url = || url.under(&base).filter(|_| base.starts_with('/'));
        // Most strings fit no path at all, and that is quicker to learn than where they stand.
        self.endpoint(full_url(), url, Evidence { is_sent: true, ..Evidence::default() })?;
        let mut evidence = surroundings::evidence(string, self.outline, self.reader.language)?;
        if url.method.is_some() {
            evidence = Evidence { is_sent: true, method: url.method, likely_method: None };
        }
        if !evidence.is_sent && self.reader.names.file.is_in_test(string) {
            return None;
        }
        Some(finding(&self.endpoint(full_url(), url, evidence)?, evidence))
    }

    /// Offers other files what could be a part of a URL. Returns each key with its expressions.
    fn note_definitions(&mut self) -> Vec<(String, Vec<Node<'t>>)> {
        let mut definitions = Vec::new();
        for (key, value) in self.reader.names.public() {
            let Reading { text, parts, .. } = self.reader.read(value);
            if self.could_be_path(&text) && !text.contains('\n') {
                self.links.defined.push((key.clone(), text));
                definitions.push((key, parts));
            }
        }
        definitions
    }
}

fn finding(&Match { operation, is_guess }: &Match, evidence: Evidence) -> Finding {
    let route = format!("`{} {}`", operation.method, operation.path);
    let what = match (is_guess, evidence.is_sent) {
        (true, _) => format!("this calls {route} by hand, or a path like it"),
        (false, true) => format!("this calls {route} by hand"),
        (false, false) => format!("this spells the path of {route} by hand"),
    };
    let message = format!("{what}; call `{}` in the generated SDK", operation.id);
    Finding::new(RULE, operation.id.clone(), message)
}
