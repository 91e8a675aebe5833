use wireterms_model::{Json, quote};

use super::body::{Body, MAX_COMPARED};
use super::site::Site;
use crate::targets::typescript::syntax::{access, is_inherited, value_literal};

/// The compiler gives up on a function with a few hundred branches in a row.
const MAX_IN_ONE_FUNCTION: usize = 50;

pub fn property(object: &str, name: &str) -> String {
    if is_inherited(name) {
        format!("rt.own<rt.Any>({object}, {})", quote(name))
    } else {
        access(object, name, false)
    }
}

impl<'d> Body<'_, '_, 'd> {
    pub fn without_aliases(&mut self, schema: &Json, site: &Site) -> Site {
        let aliases = schema.at("x-aliases").entries().filter_map(|(alias, name)| {
            Some(format!("[{}, {}]", quote(alias), quote(name.as_str()?)))
        });
        let aliases: Vec<_> = aliases.collect();
        if aliases.is_empty() || schema.at("properties").is_null() {
            return site.clone();
        }
        let renamed = self.variable("renamed");
        self.line(&format!(
            "const {renamed} = rt.renamed({}, {}, [{}]);",
            site.path(),
            site.value,
            aliases.join(", ")
        ));
        site.renamed(renamed)
    }

    /// The properties of `schema`, and of what it builds on, that this view leaves out.
    pub fn exemptions(&self, schema: &'d Json) -> Vec<&'d str> {
        let Some(view) = self.view else { return Vec::new() };
        let mut hidden = self.generator.graph.whole(schema).hidden_properties(view.direction());
        hidden.extend(&self.exempt);
        hidden
    }

    pub fn object(&mut self, schema: &'d Json, site: &Site) {
        let value = &site.value;
        self.sizes(
            &format!("rt.keys({value}).length"),
            schema,
            site,
            ["minProperties", "maxProperties"],
        );
        let exempt = self.exemptions(schema);
        let outer_exempt = std::mem::take(&mut self.exempt);
        let required: Vec<_> = schema
            .at("required")
            .items()
            .iter()
            .filter_map(Json::as_str)
            .filter(|name| !exempt.contains(name))
            .collect();
        let undeclared = required
            .iter()
            .filter(|name| schema.at("properties").at(name).is_null())
            .map(|name| (*name, &Json::Null));
        let properties: Vec<_> = schema.at("properties").entries().chain(undeclared).collect();
        for chunk in properties.chunks(MAX_IN_ONE_FUNCTION) {
            let fill = |body: &mut Self| {
                for (name, inner) in chunk {
                    body.one_property(name, inner, required.contains(name), site);
                }
            };
            if properties.len() <= MAX_IN_ONE_FUNCTION && !self.is_long() {
                fill(self);
                continue;
            }
            let part = self.variable("part");
            if self.block(&format!("const {part} = (): void =>"), fill) {
                self.line(&format!("{part}();"));
            }
        }
        self.other_keys(schema, site);
        self.exempt = outer_exempt;

        for (name, needed) in schema.at("dependentRequired").entries() {
            for other in needed.items().iter().filter_map(Json::as_str) {
                let condition = format!(
                    "{} !== undefined && {} === undefined",
                    property(value, name),
                    property(value, other)
                );
                self.fail_if(
                    &condition,
                    &Json::Null,
                    &site.child(String::new(), quote(other)),
                    "required",
                    "",
                );
            }
        }
        for (name, dependent) in schema.at("dependentSchemas").entries() {
            self.block(&format!("if ({} !== undefined)", property(value, name)), |body| {
                body.same_value(dependent, site)
            });
        }
    }

    fn one_property(&mut self, name: &str, schema: &'d Json, is_required: bool, parent: &Site) {
        let site = parent.child(self.variable("v"), quote(name));
        let value = &site.value;
        let when_missing = match schema.as_object().and_then(|schema| schema.get("default")) {
            _ if is_required => Some(Self::failure(schema, &site, "required", "")),
            Some(default) if fits_type(default, schema) => {
                let is_bigint = self.uses_bigint()
                    && matches!(schema.at("format").as_str(), Some("int64" | "uint64"))
                    && default.as_number().is_some();
                let literal = if is_bigint {
                    format!("BigInt({})", value_literal(default))
                } else {
                    value_literal(default)
                };
                Some(format!("rt.edit({}, {literal});", site.path()))
            }
            _ => None,
        };
        self.after(&format!("const {value} = {};", property(&parent.value, name)), |body| {
            let head = match when_missing {
                Some(statement) => {
                    body.line(&format!("if ({value} === undefined) {statement}"));
                    "else".to_owned()
                }
                None => format!("if ({value} !== undefined)"),
            };
            body.block(&head, |body| body.check(schema, &site));
        });
    }

    fn other_keys(&mut self, schema: &'d Json, parent: &Site) {
        let (names, others) = (schema.at("propertyNames"), schema.at("additionalProperties"));
        let constrains =
            |schema: &Json| *schema == Json::Bool(false) || schema.entries().next().is_some();
        if !constrains(names) && !constrains(others) && schema.at("patternProperties").is_null() {
            return;
        }
        let key = self.variable("key");
        let site = parent.child(format!("{}[{key}]", parent.value), key.clone());
        let check_value = |body: &mut Self, inner: &'d Json| {
            let value = body.variable("v");
            body.after(&format!("const {value} = {};", site.value), |body| {
                body.check(inner, &site.renamed(value))
            });
        };
        self.block(&format!("for (const {key} of rt.keys({}))", parent.value), |body| {
            if constrains(names) {
                let check = body.function(names);
                body.fail_if(
                    &format!("!rt.passes({check}, {key}, {})", site.depth()),
                    schema,
                    &site,
                    "propertyNames",
                    "",
                );
            }
            let declared: Vec<_> =
                schema.at("properties").entries().map(|(name, _)| quote(name)).collect();
            let mut is_other: Vec<_> = match declared.len() {
                0..=MAX_COMPARED => {
                    declared.iter().map(|name| format!("{key} !== {name}")).collect()
                }
                _ if !constrains(others) => Vec::new(),
                _ => vec![format!(
                    "!{}.has({key})",
                    body.generator.constant("keys", format!("new Set([{}])", declared.join(", ")))
                )],
            };
            let mut knows_others = true;
            for (source, inner) in schema
                .at("patternProperties")
                .entries()
                .filter(|(_, inner)| constrains(inner) || constrains(others))
            {
                let Some(pattern) = body.pattern(schema, "patternProperties", source) else {
                    knows_others = false;
                    continue;
                };
                body.block(&format!("if ({pattern}.test({key}))"), |body| check_value(body, inner));
                is_other.push(format!("!{pattern}.test({key})"));
            }
            let fill = |body: &mut Self| match others {
                _ if !knows_others => {}
                Json::Bool(false) => {
                    body.line(&Self::failure(schema, &site, "additionalProperties", ""))
                }
                _ => check_value(body, others),
            };
            if is_other.is_empty() {
                fill(body);
            } else {
                body.block(&format!("if ({})", is_other.join(" && ")), fill);
            }
        });
    }
}

/// Real documents give defaults of the wrong type, which would make a parsed value lie.
fn fits_type(default: &Json, schema: &Json) -> bool {
    let listed = schema.at("type");
    let allows = |wanted: &str| {
        listed.items().iter().chain([listed]).any(|name| name.as_str() == Some(wanted))
    };
    let is_listed = schema.at("enum").is_null() || schema.at("enum").items().contains(default);
    is_listed
        && match default {
            Json::Null => allows("null"),
            _ if listed.is_null() => true,
            Json::Bool(_) => allows("boolean"),
            Json::Number(number) => allows("number") || (allows("integer") && number.is_integer()),
            Json::String(_) => allows("string"),
            Json::Array(_) => allows("array"),
            Json::Object(_) => allows("object"),
        }
}
