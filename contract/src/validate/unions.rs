//! A value that fails a union gets the issues of the member that it was meant to be.

use serde_json::Value;

use super::compile::{Compiler, Validator, items};
use super::report::Report;
use super::steps::{Check, choices};
use crate::issue::Issue;

pub(super) enum UnionStep {
    Nullable(Box<Check>),
    /// Each member is chosen by its values of one property.
    Tagged {
        property: String,
        members: Vec<(Vec<Value>, Check)>,
    },
    Open {
        members: Vec<Check>,
        is_exclusive: bool,
        /// Members may overlap where this tells them apart.
        discriminator: Option<Discriminator>,
    },
}

pub(super) struct Discriminator {
    property: String,
    /// Each value of the property, with the position of its member.
    mapping: Vec<(String, usize)>,
}

impl Discriminator {
    fn of(schema: &Value, members: &[Value]) -> Option<Self> {
        let declared = &schema["discriminator"];
        let mapping = declared["mapping"].as_object()?.iter().filter_map(|(tag, target)| {
            Some((tag.clone(), members.iter().position(|member| member["$ref"] == *target)?))
        });
        Some(Self {
            property: declared["propertyName"].as_str()?.to_owned(),
            mapping: mapping.collect(),
        })
    }

    fn position(&self, value: &Value) -> Option<usize> {
        let given = value[&self.property].as_str()?;
        self.mapping.iter().find(|(tag, _)| tag == given).map(|(_, position)| *position)
    }
}

impl UnionStep {
    pub fn new(compiler: &mut Compiler, schema: &Value, keyword: &str) -> Self {
        let members = items(&schema[keyword]);
        if let ("anyOf", [inner, null]) = (keyword, members)
            && null["type"] == "null"
        {
            return Self::Nullable(Box::new(compiler.compile(inner)));
        }
        let resolved: Vec<_> = members.iter().map(|member| compiler.resolved(member)).collect();
        let first = resolved.first().and_then(|first| first["properties"].as_object());
        let tagged = first
            .into_iter()
            .flat_map(|first| first.keys())
            .find_map(|name| Some((name.clone(), tags(&resolved, name)?)));
        match tagged {
            Some((property, tags)) => Self::Tagged {
                property,
                members: tags.into_iter().zip(compiler.all(members)).collect(),
            },
            None => {
                compiler.needs_second_look |= keyword == "anyOf";
                Self::Open {
                    members: compiler.all(members),
                    is_exclusive: keyword == "oneOf",
                    discriminator: Discriminator::of(schema, members),
                }
            }
        }
    }

    pub fn members(&self) -> Vec<&Check> {
        match self {
            Self::Nullable(inner) => vec![inner],
            Self::Tagged { members, .. } => members.iter().map(|(_, member)| member).collect(),
            Self::Open { members, .. } => members.iter().collect(),
        }
    }
}

/// Each member's values of `property`, if all require it and no two share one.
fn tags(members: &[&Value], property: &str) -> Option<Vec<Vec<Value>>> {
    let mut all: Vec<Vec<Value>> = Vec::new();
    for member in members {
        let schema = &member["properties"][property];
        let own = schema.get("const").map_or(items(&schema["enum"]), std::slice::from_ref);
        let is_new =
            |tag: &Value| tag.is_string() && !all.iter().flatten().any(|other| other == tag);
        let is_required = member["type"] == "object"
            && items(&member["required"]).iter().any(|name| name == property);
        if !is_required || own.is_empty() || !own.iter().all(is_new) {
            return None;
        }
        all.push(own.to_vec());
    }
    Some(all)
}

impl Validator {
    pub(super) fn union(
        &self,
        check: &Check,
        step: &UnionStep,
        value: &mut Value,
        report: &mut Report,
    ) {
        match step {
            UnionStep::Nullable(_) if value.is_null() => {}
            UnionStep::Nullable(inner) => self.check(inner, value, report),
            UnionStep::Tagged { .. } if !value.is_object() => check.fail_type("object", report),
            UnionStep::Tagged { property, members } => {
                match members.iter().find(|(tags, _)| tags.contains(&value[property])) {
                    Some((_, member)) => self.check(member, value, report),
                    None => report.at(property.as_str(), |report| {
                        let tags: Vec<_> =
                            members.iter().flat_map(|(tags, _)| tags.clone()).collect();
                        check.fail(
                            if value.get(property).is_some() { "enum" } else { "required" },
                            &choices(&tags),
                            report,
                        );
                    }),
                }
            }
            UnionStep::Open { members, is_exclusive, discriminator } => {
                match discriminator.as_ref().and_then(|each| members.get(each.position(value)?)) {
                    Some(member) => self.check(member, value, report),
                    None => self.open_union(check, members, *is_exclusive, value, report),
                }
            }
        }
    }

    fn open_union(
        &self,
        check: &Check,
        members: &[Check],
        is_exclusive: bool,
        value: &mut Value,
        report: &mut Report,
    ) {
        let mut passed = None;
        let mut failures = Vec::new();
        for member in members {
            let mut copy = value.clone();
            let issues = report.trial(|report| self.check(member, &mut copy, report));
            if !issues.is_empty() {
                failures.push(issues);
            } else if passed.replace(copy).is_some() {
                return check.fail("oneOf", "", report);
            } else if !is_exclusive {
                break;
            }
        }
        if let Some(passed) = passed {
            return *value = passed;
        }
        // A member of another type was not meant. Nor, among objects, was one whose keys are missing.
        let has = |issues: &[Issue], code: &str, depth: usize| {
            issues.iter().any(|issue| issue.code == code && issue.path.len() == depth)
        };
        failures.retain(|issues| !has(issues, "invalid_type", 0));
        if failures.len() > 1 {
            failures.retain(|issues| !has(issues, "required", 1));
        }
        match <[_; 1]>::try_from(failures) {
            Ok([issues]) => issues.into_iter().for_each(|issue| report.add(|| issue)),
            Err(_) => check.fail("anyOf", "", report),
        }
    }
}
