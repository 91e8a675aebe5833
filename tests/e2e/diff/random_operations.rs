//! Seeded changes to the parts of an operation that a validator of values does not see. A model of
//! a running client, which shares no code with `diff`, says which of them break it.

use std::collections::{BTreeMap, BTreeSet};

use fastrand::Rng;
use serde_json::{Map, Value, json};

use crate::support::Sandbox;

const PAIRS: usize = 800;
const SUBTYPES: [&str; 3] = ["Barge", "Yawl", "Tug"];

/// Each scheme's definition, and what a caller must hold for it.
fn schemes() -> [(Value, &'static str); 8] {
    let oauth = |token, refresh| {
        let flow =
            json!({ "tokenUrl": token, "refreshUrl": refresh, "scopes": { "a": "", "b": "" } });
        json!({ "type": "oauth2", "flows": { "password": flow } })
    };
    let key = |place, name| json!({ "type": "apiKey", "in": place, "name": name });
    [
        (json!({ "type": "http", "scheme": "bearer" }), "fixed token"),
        (oauth("/token", "/refresh"), "first flow"),
        (oauth("/issue", "/refresh"), "second flow"),
        (oauth("/token", "/renew"), "third flow"),
        (key("header", "X-Key"), "key in a header"),
        (key("header", "x-key"), "key in a header"),
        (key("query", "x-key"), "key in the query"),
        (json!({ "type": "http", "scheme": "basic" }), "password"),
    ]
}

/// A `style` and `explode`, and how they write the list `[1, 2]`.
const STYLES: [(Option<&str>, Option<bool>, &str); 6] = [
    (None, None, "a=1&a=2"),
    (Some("form"), Some(true), "a=1&a=2"),
    (None, Some(false), "a=1,2"),
    (Some("pipeDelimited"), None, "a=1|2"),
    (Some("pipeDelimited"), Some(false), "a=1|2"),
    (Some("spaceDelimited"), Some(false), "a=1%202"),
];

#[derive(Clone, Debug, Default)]
struct Endpoint {
    /// Ways to authenticate, each a scheme's index and its scopes.
    security: Vec<(usize, Vec<&'static str>)>,
    /// Of a parameter, and of a property of the body.
    defaults: [Option<u8>; 2],
    /// Indexes of `STYLES`, for a parameter and for a field of a form.
    styles: [usize; 2],
    /// Whether each header of the response is required, and whether it is exploded.
    headers: BTreeMap<&'static str, (bool, bool)>,
    /// The subtype that each tag of the response selects.
    mapping: BTreeMap<&'static str, &'static str>,
}

const PARTS: [&str; 5] = ["security", "defaults", "styles", "headers", "discriminator"];

impl Endpoint {
    fn redraw(&mut self, part: &str, rng: &mut Rng) {
        match part {
            "security" => {
                self.security.truncate(rng.usize(..3));
                for _ in 0..rng.usize(..2) {
                    let scheme = rng.usize(..schemes().len());
                    let is_oauth = (1..=3).contains(&scheme);
                    let scopes =
                        ["a", "b"].into_iter().filter(|_| is_oauth && rng.bool()).collect();
                    self.security.push((scheme, scopes));
                }
            }
            "defaults" => self.defaults[rng.usize(..2)] = rng.u8(..3).checked_sub(1),
            "styles" => self.styles[rng.usize(..2)] = rng.usize(..STYLES.len()),
            "headers" => {
                let name = ["Next", "Limits"][rng.usize(..2)];
                self.headers.insert(name, (rng.bool(), rng.bool()));
                self.headers.retain(|_, _| rng.u8(..4) > 0);
            }
            _ => {
                let tag = ["a", "b", "c"][rng.usize(..3)];
                self.mapping.insert(tag, SUBTYPES[rng.usize(..3)]);
                self.mapping.retain(|_, _| rng.u8(..4) > 0);
            }
        }
    }

    /// Each tag that can be returned, with its subtype. One that is not mapped goes by its name.
    fn answers(&self) -> BTreeSet<(&str, &str)> {
        let unmapped =
            SUBTYPES.into_iter().filter(|name| !self.mapping.values().any(|each| each == name));
        self.mapping.clone().into_iter().chain(unmapped.map(|name| (name, name))).collect()
    }

    /// Whether a client that was written for this can fail, or be misled, by `new`.
    fn is_broken_by(&self, new: &Self) -> bool {
        let holds = |scheme: &usize| schemes()[*scheme].1;
        let is_let_in = |(held, scopes): &(usize, Vec<&str>)| {
            new.security.iter().any(|(wanted, needed)| {
                holds(wanted) == holds(held) && needed.iter().all(|scope| scopes.contains(scope))
            })
        };
        let is_refused = !new.security.is_empty()
            && (self.security.is_empty() || !self.security.iter().all(is_let_in));
        let loses_default = |index: usize| {
            self.defaults[index].is_some() && self.defaults[index] != new.defaults[index]
        };
        let is_respelled =
            |index: usize| STYLES[self.styles[index]].2 != STYLES[new.styles[index]].2;
        let misreads_header = self.headers.iter().any(|(name, (was_required, was_exploded))| {
            match new.headers.get(name) {
                Some((is_required, is_exploded)) => {
                    (*was_required && !is_required) || was_exploded != is_exploded
                }
                None => {
                    *was_required
                        || new.headers.keys().any(|other| !self.headers.contains_key(other))
                }
            }
        });
        is_refused
            || (0..2).any(|index| loses_default(index) || is_respelled(index))
            || misreads_header
            || !new.answers().is_subset(&self.answers())
    }

    fn operation(&self, index: usize) -> Value {
        let spelled = |mut object: Value, style: usize| {
            // A form's field that states no style is not spelled as one that does.
            let (style, explode, _) = STYLES[style];
            object["style"] = style.unwrap_or("form").into();
            if let Some(explode) = explode {
                object["explode"] = explode.into();
            }
            object
        };
        let number = |default: Option<u8>| json!({ "type": "integer", "default": default });
        let list = json!({ "type": "array", "items": { "type": "integer" } });
        let security: Vec<_> = self
            .security
            .iter()
            .map(|(scheme, scopes)| json!({ format!("s{scheme}"): scopes }))
            .collect();
        let mut headers = Map::new();
        for (name, (required, explode)) in &self.headers {
            let header =
                json!({ "required": required, "explode": explode, "schema": { "type": "object" } });
            headers.insert((*name).to_owned(), header);
        }
        let form = json!({
            "schema": { "properties": { "a": list, "b": number(self.defaults[1]) } },
            "encoding": { "a": spelled(json!({}), self.styles[1]) },
        });
        let content = json!({ "application/json": { "schema": reference("Vessel", index) } });
        json!({
            "security": security,
            "parameters": [
                spelled(json!({ "name": "a", "in": "query", "schema": list }), self.styles[0]),
                { "name": "b", "in": "query", "schema": number(self.defaults[0]) },
            ],
            "requestBody": { "content": { "application/x-www-form-urlencoded": form } },
            "responses": { "200": { "description": "", "headers": headers, "content": content } },
        })
    }

    fn add_schemas(&self, index: usize, schemas: &mut Map<String, Value>) {
        let mapping: Map<_, _> = self
            .mapping
            .iter()
            .map(|(tag, name)| ((*tag).to_owned(), reference(name, index)["$ref"].take()))
            .collect();
        let parent = json!({
            "required": ["kind"],
            "properties": { "kind": { "type": "string" } },
            "discriminator": { "propertyName": "kind", "mapping": mapping },
        });
        schemas.insert(format!("Vessel{index}"), parent);
        for name in SUBTYPES {
            let own = json!({ "required": [name], "properties": { name: { "type": "integer" } } });
            schemas.insert(
                format!("{name}{index}"),
                json!({ "allOf": [reference("Vessel", index), own] }),
            );
        }
    }
}

fn reference(name: &str, index: usize) -> Value {
    json!({ "$ref": format!("#/components/schemas/{name}{index}") })
}

fn document(endpoints: &[Endpoint]) -> String {
    let (mut paths, mut schemas) = (Map::new(), Map::new());
    for (index, endpoint) in endpoints.iter().enumerate() {
        paths.insert(format!("/{index}"), json!({ "post": endpoint.operation(index) }));
        endpoint.add_schemas(index, &mut schemas);
    }
    let named =
        schemes().into_iter().enumerate().map(|(index, (scheme, _))| (format!("s{index}"), scheme));
    let components = json!({ "schemas": schemas, "securitySchemes": Map::from_iter(named) });
    let info = json!({ "title": "Random", "version": "1" });
    json!({ "openapi": "3.1.0", "info": info, "paths": paths, "components": components })
        .to_string()
}

#[test]
fn a_change_is_called_breaking_just_when_it_breaks_a_client() {
    let (mut old, mut new) = (Vec::new(), Vec::new());
    for seed in 0..PAIRS {
        let (mut rng, mut endpoint) = (Rng::with_seed(seed as u64), Endpoint::default());
        for part in PARTS.repeat(3) {
            endpoint.redraw(part, &mut rng);
        }
        old.push(endpoint.clone());
        endpoint.redraw(PARTS[seed % PARTS.len()], &mut rng);
        new.push(endpoint);
    }
    let sandbox = Sandbox::new();
    sandbox.write("old.json", document(&old)).write("new.json", document(&new));
    let report = sandbox.run("diff old.json new.json --format json").exits(1).json();
    let breaking =
        report["findings"].as_array().unwrap().iter().filter(|each| each["level"] == "breaking");
    let breaking: BTreeSet<_> = breaking.filter_map(|each| each["route"].as_str()).collect();

    let (mut counts, mut wrong) = (BTreeMap::new(), Vec::new());
    for (index, (old, new)) in old.iter().zip(&new).enumerate() {
        let is_broken = old.is_broken_by(new);
        *counts.entry((PARTS[index % PARTS.len()], is_broken)).or_insert(0) += 1;
        if is_broken != breaking.contains(format!("POST /{index}").as_str()) {
            wrong.push(format!("{index} breaks a client: {is_broken}\n  {old:?}\n  {new:?}"));
        }
    }
    assert!(wrong.is_empty(), "{}", wrong.join("\n"));
    // Each part must have had changes of both kinds.
    assert!(
        counts.len() == 2 * PARTS.len() && counts.values().all(|count| *count >= 10),
        "{counts:?}"
    );
}
