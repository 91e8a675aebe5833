//! Turns the JSON Schema that we print into steps that are quick to run.

use std::collections::HashMap;

use regex::Regex;
use serde_json::{Map, Value};

use super::content::Content;
use super::formats::Format;
use super::objects::{ObjectStep, PropertyStep};
use super::report::Report;
use super::steps::{Check, Step, TextStep};
use super::unions::UnionStep;
use crate::describe::{Direction, Node};
use crate::issue::Issues;
use crate::json_schema::{HOOKS, Hook, Printer, standalone};
use crate::shape::ShapeFn;

pub(crate) struct Validator {
    pub(super) roots: Vec<Check>,
    pub(super) definitions: Vec<Check>,
    /// serde may read an overlapping union as another member than the one that passed, and a
    /// migration makes a new value. Either is then checked again, as the Rust value that it became.
    pub(super) needs_second_look: bool,
}

/// Which of the author's functions a validator runs.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Runs {
    Nothing,
    Refinements,
    /// The real types behind `#[field(as = …)]`, to find which of them refused a value.
    Mirrors,
}

impl Validator {
    pub fn for_shape(shape: ShapeFn) -> Self {
        Self::running(shape, Runs::Refinements)
    }

    pub(super) fn running(shape: ShapeFn, runs: Runs) -> Self {
        let (schema, hooks) = standalone(shape, Direction::Read, true);
        Self::new(
            std::slice::from_ref(&schema),
            schema["$defs"].as_object().unwrap_or(&Map::new()),
            &hooks,
            runs,
        )
    }

    /// Runs no refinement: those need serde's real traits, which a describing build lacks.
    pub fn for_nodes<'a>(
        roots: impl Iterator<Item = &'a Node>,
        definitions: impl Iterator<Item = (&'a str, &'a Node)>,
    ) -> Self {
        let printer = Printer::local(true);
        let roots: Vec<_> = roots.map(|node| printer.print(node)).collect();
        let definitions =
            definitions.map(|(name, node)| (name.to_owned(), printer.print(node))).collect();
        Self::new(&roots, &definitions, &printer.into_hooks(), Runs::Nothing)
    }

    fn new(roots: &[Value], definitions: &Map<String, Value>, hooks: &[Hook], runs: Runs) -> Self {
        let positions =
            definitions.keys().enumerate().map(|(index, name)| (name.as_str(), index)).collect();
        let mut compiler =
            Compiler { definitions, positions, hooks, runs, needs_second_look: false };
        let roots = compiler.all(roots);
        let definitions = compiler.all(definitions.values());
        Self { roots, definitions, needs_second_look: compiler.needs_second_look }
    }

    /// Also trims, and puts the value in the form that serde reads.
    pub fn check_root(&self, index: usize, value: &mut Value) -> Result<(), Issues> {
        let mut report = Report::default();
        self.check(&self.roots[index], value, &mut report);
        report.finish()
    }
}

pub(super) struct Compiler<'a> {
    definitions: &'a Map<String, Value>,
    positions: HashMap<&'a str, usize>,
    hooks: &'a [Hook],
    runs: Runs,
    pub needs_second_look: bool,
}

fn name_in(schema: &Value) -> Option<&str> {
    schema["$ref"].as_str()?.strip_prefix("#/$defs/")
}

pub(super) fn items(value: &Value) -> &[Value] {
    value.as_array().map_or(&[], Vec::as_slice)
}

impl<'a> Compiler<'a> {
    pub fn all<'s>(&mut self, schemas: impl IntoIterator<Item = &'s Value>) -> Vec<Check> {
        schemas.into_iter().map(|schema| self.compile(schema)).collect()
    }

    pub fn boxed(&mut self, schema: Option<&Value>) -> Option<Box<Check>> {
        schema.map(|schema| Box::new(self.compile(schema)))
    }

    /// The schema that a reference names, or the schema itself.
    pub fn resolved<'s>(&self, schema: &'s Value) -> &'s Value
    where
        'a: 's,
    {
        name_in(schema).and_then(|name| self.definitions.get(name)).unwrap_or(schema)
    }

    pub fn compile(&mut self, schema: &Value) -> Check {
        let hooks: Vec<_> = items(&schema[HOOKS])
            .iter()
            .filter_map(|index| self.hooks.get(index.as_u64()? as usize).copied())
            .collect();
        let limits = |keywords: &'static [&'static str]| {
            keywords.iter().filter_map(|keyword| Some((*keyword, schema.get(keyword)?)))
        };
        let sizes = |keywords| {
            limits(keywords)
                .filter_map(|(keyword, limit)| Some(Step::Size(keyword, limit.as_u64()? as usize)))
        };
        let numbers =
            limits(&["minimum", "exclusiveMinimum", "maximum", "exclusiveMaximum", "multipleOf"]);

        let mut steps = Vec::new();
        steps.extend(
            name_in(schema)
                .and_then(|name| self.positions.get(name))
                .map(|index| Step::Reference(*index)),
        );
        steps.extend(schema.get("const").map(|value| Step::Allowed("const", vec![value.clone()])));
        steps.extend(schema["enum"].as_array().map(|values| Step::Allowed("enum", values.clone())));
        steps.extend(numbers.filter_map(|(keyword, limit)| {
            Some(Step::Number(keyword, limit.as_number()?.clone()))
        }));
        steps.extend(sizes(&["minLength", "maxLength"]));
        steps.extend(self.text(schema, &hooks).map(|step| Step::Text(Box::new(step))));
        steps.extend(sizes(&["minItems", "maxItems", "minProperties", "maxProperties"]));
        steps.extend((schema["uniqueItems"] == true).then_some(Step::Unique));
        if schema.get("items").is_some() || schema.get("prefixItems").is_some() {
            steps.push(Step::Items {
                first: self.all(items(&schema["prefixItems"])),
                rest: self.boxed(schema.get("items")),
            });
        }
        steps.extend(self.object(schema).map(|step| Step::Object(Box::new(step))));
        steps.extend(
            self.all(items(&schema["allOf"])).into_iter().map(|check| Step::Also(Box::new(check))),
        );
        for keyword in ["anyOf", "oneOf"] {
            if schema[keyword].is_array() {
                steps.push(Step::Union(UnionStep::new(self, schema, keyword)));
            }
        }
        steps.extend(self.boxed(schema.get("not")).map(Step::Not));
        for hook in hooks {
            if let (Hook::Mirror(mirror), Runs::Mirrors) = (hook, self.runs) {
                steps.push(Step::Mirror(mirror));
            }
            if let (Hook::Refine(refinement) | Hook::RefinePart(refinement), Runs::Refinements) =
                (hook, self.runs)
            {
                // A flattened type that refuses unknown keys cannot be read from the object that it is in.
                self.needs_second_look |= matches!(hook, Hook::RefinePart(_));
                steps.push(Step::Refine(refinement));
            }
        }

        Check::new(schema, steps)
    }

    fn text(&mut self, schema: &Value, hooks: &[Hook]) -> Option<TextStep> {
        let pattern = schema["pattern"].as_str().and_then(|source| {
            let authors = hooks.iter().find_map(|hook| match hook {
                Hook::Pattern(pattern) if pattern.source == source => {
                    Some(pattern.regex().cloned())
                }
                _ => None,
            });
            // Our own patterns mean the same in both syntaxes. A raw one that only JavaScript can run is not checked.
            Some((source.to_owned(), authors.or_else(|| Regex::new(source).ok().map(Some))?))
        });
        let bounds =
            ["x-minimum", "x-exclusiveMinimum", "x-maximum", "x-exclusiveMaximum"].into_iter();
        let sizes = ["x-minBytes", "x-maxBytes"].into_iter();
        let step = TextStep {
            format: schema["format"].as_str().and_then(Format::named),
            pattern,
            decodes: hooks.iter().find_map(|hook| {
                if let Hook::Decodes(decodes) = hook { Some(*decodes) } else { None }
            }),
            bounds: bounds
                .filter_map(|keyword| Some((keyword, schema[keyword].as_str()?.to_owned())))
                .collect(),
            sizes: sizes
                .filter_map(|keyword| Some((keyword, schema[keyword].as_u64()? as usize)))
                .collect(),
            content: Content::new(self, schema),
        };
        let is_empty = step.format.is_none()
            && step.pattern.is_none()
            && step.bounds.is_empty()
            && step.sizes.is_empty();
        (!is_empty || step.content.is_some()).then_some(step)
    }

    fn object(&mut self, schema: &Value) -> Option<ObjectStep> {
        if ["properties", "required", "additionalProperties"]
            .iter()
            .all(|keyword| schema.get(keyword).is_none())
        {
            return None;
        }
        let required = items(&schema["required"]);
        let declared = schema["properties"]
            .as_object()
            .into_iter()
            .flatten()
            .map(|(name, schema)| (name.as_str(), schema));
        let undeclared = required
            .iter()
            .filter_map(Value::as_str)
            .filter(|name| schema["properties"].get(name).is_none());
        let properties =
            declared.chain(undeclared.map(|name| (name, &Value::Null))).map(|(name, schema)| {
                PropertyStep {
                    name: name.to_owned(),
                    required: required.iter().any(|other| other == name),
                    check: self.compile(schema),
                }
            });
        let properties = properties.collect();
        // Without running a raw schema's patterns, no key is known to be another.
        let others = schema
            .get("additionalProperties")
            .filter(|_| schema.get("patternProperties").is_none());
        let aliases = schema["x-aliases"].as_object().into_iter().flatten();
        Some(ObjectStep {
            aliases: aliases
                .filter_map(|(alias, name)| Some((alias.clone(), name.as_str()?.to_owned())))
                .collect(),
            properties,
            is_closed: others.is_some_and(|others| *others == false),
            keys: self.boxed(schema.get("propertyNames")),
            others: self.boxed(others.filter(|others| others.is_object())),
        })
    }
}
