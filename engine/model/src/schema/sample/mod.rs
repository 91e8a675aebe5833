//! Makes a value for a schema. A validator has the last word: a value that it refuses is made
//! again, with less in it, and if none passes the mock says why.

use fastrand::Rng;
use serde_json::{Map, Value};

use super::document::{View, entries, items};
use super::scalars;

const ATTEMPTS: usize = 40;
const UNION_ATTEMPTS: usize = 6;
const MAX_DEPTH: usize = 24;
/// Bounds the work of one attempt, and with it the size of a value.
const MAX_VALUES: usize = 20_000;

pub type Schemas = Vec<&'static Value>;

pub fn sample(
    view: &View,
    schema: &'static Value,
    seed: u64,
    uses_examples: bool,
) -> Result<Value, String> {
    let mut sampler =
        Sampler { view, rng: Rng::with_seed(seed), uses_examples, full_depth: 0, budget: 0 };
    let mut cause = String::new();
    for attempt in 0..ATTEMPTS {
        sampler.full_depth = [4, 4, 2, 1, 0][attempt % 5];
        sampler.budget = MAX_VALUES;
        let value = sampler.value(vec![schema], "", 0);
        match view
            .issues(schema, &value)
            .map_err(|error| format!("its schema cannot be compiled: {error}"))?
            .first()
        {
            None => return Ok(value),
            Some(issue) => {
                cause = format!(
                    "no value was found that passes its schema; at {}, {}",
                    issue["path"],
                    issue["message"].as_str().unwrap_or_default()
                )
            }
        }
    }
    Err(cause)
}

pub struct Sampler<'a> {
    view: &'a View,
    pub rng: Rng,
    uses_examples: bool,
    /// Below this depth, only what is required is made.
    full_depth: usize,
    budget: usize,
}

pub fn values(parts: &Schemas, keyword: &'static str) -> impl Iterator<Item = &'static Value> {
    parts.iter().filter_map(move |part| part.get(keyword))
}

/// The tightest count that the two keywords allow, from and to.
pub fn count_range(parts: &Schemas, least: &'static str, most: &'static str) -> (usize, usize) {
    let counts =
        |keyword| values(parts, keyword).filter_map(Value::as_f64).map(|count| count as usize);
    (counts(least).max().unwrap_or(0), counts(most).min().unwrap_or(usize::MAX))
}

impl Sampler<'_> {
    /// `name` is the property's, which hints at what a person would expect there.
    pub fn value(&mut self, schemas: Schemas, name: &str, depth: usize) -> Value {
        self.budget = self.budget.saturating_sub(1);
        if depth > MAX_DEPTH || self.budget == 0 {
            return Value::Null;
        }
        let parts = self.view.parts(&schemas);
        let examples = values(&parts, "examples")
            .flat_map(items)
            .chain(values(&parts, "example"))
            .filter(|_| self.uses_examples);
        let mut listed: Vec<_> =
            values(&parts, "const").chain(values(&parts, "enum").flat_map(items)).collect();
        self.rng.shuffle(&mut listed);
        listed.sort_by_key(|value| value.is_null());
        if let Some(known) = examples.chain(listed).find(|value| self.passes(&schemas, value)) {
            return known.clone();
        }
        if !parts.iter().any(|part| part.get("oneOf").or(part.get("anyOf")).is_some()) {
            return self.plain(&parts, name, depth);
        }
        let mut value = Value::Null;
        for attempt in 0..UNION_ATTEMPTS {
            let (chosen, tag) =
                self.choose(parts.clone(), depth < self.full_depth && attempt < UNION_ATTEMPTS / 2);
            let mut listed =
                values(&chosen, "const").chain(values(&chosen, "enum").flat_map(items));
            value =
                listed.find(|value| self.passes(&schemas, value)).cloned().unwrap_or_else(|| {
                    self.plain(&chosen, name, depth + usize::from(attempt % 2 == 1))
                });
            if let (Some((property, tag)), true) = (tag, value.is_object()) {
                let mut tagged = value.clone();
                tagged[property] = tag.into();
                if self.passes(&schemas, &tagged) {
                    return tagged;
                }
            }
            if self.budget == 0 || self.passes(&schemas, &value) {
                break;
            }
        }
        value
    }

    fn passes(&self, schemas: &Schemas, value: &Value) -> bool {
        schemas.iter().all(|schema| self.view.accepts(schema, value))
    }

    /// Adds one member of each union. Also gives a discriminator's property, and the value that names that member.
    fn choose(
        &mut self,
        mut parts: Schemas,
        avoids_null: bool,
    ) -> (Schemas, Option<(&'static str, &'static str)>) {
        let (mut next, mut tag) = (0, None);
        while let Some(&holder) = parts.get(next) {
            for members in ["oneOf", "anyOf"].map(|keyword| items(&holder[keyword])) {
                let is_included = |member: &Value| {
                    parts.iter().any(|part| std::ptr::eq(*part, self.view.resolved(member)))
                };
                let mut candidates: Vec<_> = members.iter().collect();
                self.rng.shuffle(&mut candidates);
                // Null ends a recursion, but says little.
                candidates.sort_by_key(|member| (member["type"] == "null") == avoids_null);
                let Some(&member) = candidates.first().filter(|_| !members.iter().any(is_included))
                else {
                    continue;
                };
                let discriminator = &holder["discriminator"];
                let mapped = entries(&discriminator["mapping"])
                    .find(|(_, target)| **target == member["$ref"])
                    .map(|(tag, _)| tag);
                tag = tag.or(discriminator["propertyName"]
                    .as_str()
                    .zip(mapped.or_else(|| member["$ref"].as_str()?.rsplit('/').next())));
                parts.push(member);
                parts = self.view.parts(&parts);
            }
            next += 1;
        }
        (parts, tag)
    }

    fn plain(&mut self, parts: &Schemas, name: &str, depth: usize) -> Value {
        let allows = |kind: &str| {
            let is_it = |name: &Value| name == kind || (kind == "integer" && name == "number");
            values(parts, "type").all(|given| is_it(given) || items(given).iter().any(is_it))
        };
        let has = |keyword| values(parts, keyword).next().is_some();
        let implied = [
            ("properties", "object"),
            ("required", "object"),
            ("additionalProperties", "object"),
            ("items", "array"),
            ("minimum", "number"),
        ];
        let implied = implied.into_iter().filter(|(keyword, _)| has(keyword)).map(|(_, kind)| kind);
        let ends_here = (depth >= self.full_depth + 2 && has("type")).then_some("null");
        let mut kinds = ends_here
            .into_iter()
            .chain(implied)
            .chain(["string", "number", "integer", "boolean", "object", "array"]);
        match kinds.find(|kind| allows(kind)) {
            Some("object") => self.object(parts, depth),
            Some("array") => self.array(parts, name, depth),
            Some("string") => scalars::string(self, parts, name, depth),
            Some("boolean") => self.rng.bool().into(),
            Some(kind @ ("number" | "integer")) => {
                scalars::number(&mut self.rng, parts, kind == "integer")
            }
            _ => Value::Null,
        }
    }

    fn object(&mut self, parts: &Schemas, depth: usize) -> Value {
        let required: Vec<_> =
            values(parts, "required").flat_map(items).filter_map(Value::as_str).collect();
        let declared = values(parts, "properties").flat_map(entries).map(|(name, _)| name);
        let (least, most) = count_range(parts, "minProperties", "maxProperties");
        let mut object = Map::new();
        for name in declared.chain(required.iter().copied()) {
            let own: Vec<_> = parts
                .iter()
                .filter_map(|part| {
                    part["properties"].get(name).or(part.get("additionalProperties"))
                })
                .collect();
            let is_unwanted = self
                .view
                .parts(&own)
                .iter()
                .any(|part| **part == false || part["writeOnly"] == true);
            let has_room = object.len() < least
                || (depth < self.full_depth && object.len() + required.len() < most);
            if !object.contains_key(name)
                && (required.contains(&name) || (has_room && !is_unwanted))
            {
                object.insert(name.to_owned(), self.value(own, name, depth + 1));
            }
        }
        let others: Vec<_> =
            values(parts, "additionalProperties").filter(|others| others.is_object()).collect();
        let wanted = least
            .max(usize::from(object.is_empty() && !others.is_empty() && depth < self.full_depth))
            .min(most);
        for _ in object.len()..wanted.min(MAX_VALUES) {
            let key = self.value(values(parts, "propertyNames").collect(), "key", depth + 1);
            object.insert(
                key.as_str().unwrap_or_default().to_owned(),
                self.value(others.clone(), "", depth + 1),
            );
        }
        object.into()
    }

    fn array(&mut self, parts: &Schemas, name: &str, depth: usize) -> Value {
        let first = values(parts, "prefixItems").next().map_or(&[][..], items);
        let rest: Vec<_> = values(parts, "items").chain(values(parts, "contains")).collect();
        let (least, most) = count_range(parts, "minItems", "maxItems");
        let usual = if depth >= self.full_depth || !first.is_empty() {
            first.len()
        } else {
            1 + usize::from(depth < 2)
        };
        let length =
            usual.max(least).max(values(parts, "contains").count()).min(most).min(MAX_VALUES);
        let is_unique = values(parts, "uniqueItems").any(|flag| flag == true);
        let mut made = Vec::new();
        for _ in 0..length * 4 {
            if made.len() == length {
                break;
            }
            let item = self.value(
                first.get(made.len()).map_or_else(|| rest.clone(), |own| vec![own]),
                name,
                depth + 1,
            );
            if !is_unique || !made.contains(&item) {
                made.push(item);
            }
        }
        made.into()
    }
}
