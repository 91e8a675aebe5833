//! Final names for the schemas of one document.
//!
//! A type keeps its name. If the document holds it in both directions and they differ,
//! the request form is `{Name}Input`. An error variant is `{Tag}Error`, or
//! `{Enum}{Tag}` where that would be ambiguous.

use std::collections::{BTreeMap, BTreeSet, HashMap, HashSet};

use serde_json::Value;

use crate::describe::{Definition, Direction, Linked, Node, TypeKey};
use crate::json_schema::Printer;
use crate::shape::Body;

type Definitions = BTreeMap<TypeKey, Definition>;

pub(super) struct Names(HashMap<TypeKey, String>);

impl Names {
    pub fn new(definitions: &Definitions) -> Self {
        let mut taken: HashSet<_> = definitions.keys().map(|key| key.name.clone()).collect();
        let mut claim = |wanted: String| {
            let numbered = (2..).map(|number| format!("{wanted}{number}"));
            let mut candidates = std::iter::once(wanted.clone()).chain(numbered);
            candidates.find(|name| taken.insert(name.clone())).unwrap_or_default()
        };

        let errors = error_names(definitions, &mut claim);
        let differing = differing(definitions);
        let names = definitions.keys().map(|key| {
            let name = errors.get(key.name.as_str()).unwrap_or(&key.name);
            let is_input =
                key.direction == Direction::Read && differing.contains(key.name.as_str());
            (key.clone(), if is_input { claim(format!("{name}Input")) } else { name.clone() })
        });
        Self(names.collect())
    }

    pub fn of<'a>(&'a self, key: &'a TypeKey) -> &'a str {
        self.0.get(key).unwrap_or(&key.name)
    }

    fn address(&self, key: &TypeKey) -> String {
        format!("#/components/schemas/{}", self.of(key))
    }

    pub fn print(&self, node: &Node) -> Value {
        Printer::new(&|key| self.address(key)).print(node)
    }

    pub fn fill(&self, linked: &Linked) -> Value {
        Printer::new(&|key| self.address(key)).fill(linked)
    }
}

fn error_names<'a>(
    definitions: &'a Definitions,
    claim: &mut impl FnMut(String) -> String,
) -> HashMap<&'a str, String> {
    let mut by_tag: BTreeMap<_, BTreeSet<_>> = BTreeMap::new();
    for (key, Definition { named, .. }) in definitions {
        if let Body::Error { parent, .. } = named.body {
            let is_built_in = named.module == "wireterms::api_error";
            by_tag.entry(named.name).or_default().insert((!is_built_in, parent, key.name.as_str()));
        }
    }
    let mut names = HashMap::new();
    for (tag, variants) in by_tag {
        let word: String = tag.chars().filter(char::is_ascii_alphanumeric).collect();
        let plain = format!("{}Error", word.strip_suffix("Error").unwrap_or(&word));
        let is_free = [Direction::Read, Direction::Write].into_iter().all(|direction| {
            !definitions.contains_key(&TypeKey { name: plain.clone(), direction })
        });
        for &(is_authored, parent, key) in &variants {
            let keeps_plain = is_free && (variants.len() == 1 || !is_authored);
            names.insert(
                key,
                claim(if keeps_plain { plain.clone() } else { format!("{parent}{word}") }),
            );
        }
    }
    names
}

/// The types whose two directions differ, in themselves or in a type that they hold.
fn differing(definitions: &Definitions) -> HashSet<&str> {
    let mut found = Vec::new();
    let mut holders: HashMap<String, Vec<&str>> = HashMap::new();
    for (key, read) in definitions.iter().filter(|(key, _)| key.direction == Direction::Read) {
        let Some(written) =
            definitions.get(&TypeKey { direction: Direction::Write, ..key.clone() })
        else {
            continue;
        };
        let schema = Printer::local(false).print(&read.node);
        if schema != Printer::local(false).print(&written.node) {
            found.push(key.name.as_str());
        }
        each_reference(&schema, &mut |name| {
            holders.entry(name.to_owned()).or_default().push(&key.name)
        });
    }
    let mut differing = HashSet::new();
    while let Some(name) = found.pop() {
        if differing.insert(name) {
            found.extend(holders.get(name).into_iter().flatten());
        }
    }
    differing
}

fn each_reference(schema: &Value, visit: &mut impl FnMut(&str)) {
    match schema {
        Value::String(text) => text.strip_prefix("#/$defs/").into_iter().for_each(visit),
        Value::Array(items) => items.iter().for_each(|item| each_reference(item, visit)),
        Value::Object(object) => object.values().for_each(|item| each_reference(item, visit)),
        _ => {}
    }
}
