//! The statements of one function, and the keywords that apply to every type.

use wireterms_model::api::View;
use wireterms_model::schema::type_names;
use wireterms_model::{Json, quote};

use super::graph::{IS_BINARY, address};
use super::site::Site;
use super::{Function, Generator, Request};
use crate::targets::typescript::options::Int64;
use crate::targets::typescript::syntax::value_literal;
use crate::targets::typescript::types::is_unsafe_integer;

/// They need to know what every other keyword has looked at, or belong to another dialect.
const UNSUPPORTED: [&str; 4] =
    ["unevaluatedProperties", "unevaluatedItems", "dependencies", "$vocabulary"];

pub struct Body<'g, 'a, 'd> {
    pub(super) generator: &'g mut Generator<'a, 'd>,
    name: &'g str,
    pub view: Option<View>,
    /// Properties that this view leaves out, as an enclosing `allOf` has found.
    pub exempt: Vec<&'d str>,
    text: String,
    indent: usize,
    variables: usize,
}

impl<'g, 'a, 'd> Body<'g, 'a, 'd> {
    pub(super) fn new(
        generator: &'g mut Generator<'a, 'd>,
        name: &'g str,
        view: Option<View>,
    ) -> Self {
        Self {
            generator,
            name,
            view,
            exempt: Vec::new(),
            text: String::with_capacity(4096),
            indent: 1,
            variables: 0,
        }
    }

    pub(super) fn finish(self, is_named: bool) -> Function {
        // Unused parameters are errors under some compiler settings.
        let mark = |is_used: bool| if is_used { "" } else { "_" };
        let uses_depth = is_named || self.text.contains(", depth");
        let uses_value = self.text.contains("(value") || self.text.contains(" value");
        Function {
            name: self.name.to_owned(),
            parameters: format!(
                "{}value: rt.Any, {}depth: number",
                mark(uses_value),
                mark(uses_depth)
            ),
            start: if is_named { "rt.enter(depth)" } else { "rt.mark()" },
            body: self.text.as_str().into(),
        }
    }

    pub fn line(&mut self, line: &str) {
        self.line_of(&[line]);
    }

    fn line_of(&mut self, pieces: &[&str]) {
        self.text.extend(std::iter::repeat_n("  ", self.indent));
        self.text.extend(pieces.iter().copied());
        self.text.push('\n');
    }

    /// `head { … }`, or nothing if `fill` writes nothing. Says which.
    pub fn block(&mut self, head: &str, fill: impl FnOnce(&mut Self)) -> bool {
        let start = self.text.len();
        self.line_of(&[head, " {"]);
        self.indent += 1;
        let is_filled = self.keep_if_used(start, fill);
        self.indent -= 1;
        if is_filled {
            self.line("}");
        }
        is_filled
    }

    /// Writes `prelude`, and takes it back if `fill` writes nothing.
    pub fn after(&mut self, prelude: &str, fill: impl FnOnce(&mut Self)) {
        let start = self.text.len();
        self.line(prelude);
        self.keep_if_used(start, fill);
    }

    fn keep_if_used(&mut self, start: usize, fill: impl FnOnce(&mut Self)) -> bool {
        let empty = self.text.len();
        fill(self);
        let is_filled = self.text.len() > empty;
        if !is_filled {
            self.text.truncate(start);
        }
        is_filled
    }

    pub fn is_long(&self) -> bool {
        self.variables > 150
    }

    pub fn variable(&mut self, stem: &str) -> String {
        self.variables += 1;
        format!("{stem}{}", self.variables)
    }

    /// The statement that reports `keyword`, with the author's message if there is one.
    pub fn failure(schema: &Json, site: &Site, keyword: &str, detail: &str) -> String {
        let (separator, text) = match schema.at("x-messages").at(keyword).as_str() {
            Some(message) => (", \"\", ", quote(message)),
            None if detail.is_empty() => ("", String::new()),
            None => (", ", quote(detail)),
        };
        ["rt.fail(", site.path(), ", \"", keyword, "\"", separator, &text, ");"].concat()
    }

    pub fn fail_if(
        &mut self,
        condition: &str,
        schema: &Json,
        site: &Site,
        keyword: &str,
        detail: &str,
    ) {
        self.line_of(&["if (", condition, ") ", &Self::failure(schema, site, keyword, detail)]);
    }

    /// The name of a function that checks `schema`.
    pub fn function(&mut self, schema: &'d Json) -> String {
        let is_bare = schema
            .entries()
            .all(|(key, _)| matches!(key, "$ref" | "description" | "deprecated" | "title"));
        let schema = match self.generator.context.sdk.api.referenced(schema) {
            Some(target) if is_bare => target,
            _ => schema,
        };
        let hint = format!("{}Part", self.name.trim_start_matches("check"));
        self.generator.function(Request { schema, view: self.view, as_base: false }, &hint)
    }

    pub fn call(&mut self, function: &str, site: &Site) {
        let call = format!("{function}({}, {})", site.value, site.depth());
        self.line(&if site.is_root() {
            format!("{call};")
        } else {
            format!("if ({call}) rt.under({});", site.path())
        });
    }

    pub fn warn(&mut self, schema: &Json, keyword: &str, message: String) {
        self.generator
            .files
            .warnings
            .extend(schema.as_object().map(|schema| schema.diagnostic_at(keyword, message)));
    }

    pub fn uses_bigint(&self) -> bool {
        self.generator.context.options.int64 == Int64::BigInt
    }

    /// Checks `site` against a subschema: by a call if that is a model's, and otherwise in place.
    pub fn check(&mut self, schema: &'d Json, site: &Site) {
        if self.generator.model_names.contains_key(&address(schema)) {
            let function = self.function(schema);
            self.call(&function, site);
        } else {
            self.keywords(schema, site, false);
        }
    }

    /// All of `schemas`, for a value that is not null, or is an object.
    pub fn narrowed(&mut self, schemas: &[&'d Json], is_object: bool) {
        let site = Site::root();
        if is_object {
            self.fail_if("!rt.isObject(value)", &Json::Null, &site, "type", "an object");
        } else {
            self.fail_if("value === null", &Json::Null, &site, "not", "");
        }
        self.block("else", |body| {
            for schema in schemas {
                body.same_value(schema, &site);
            }
        });
    }

    pub fn keywords(&mut self, schema: &'d Json, site: &Site, as_base: bool) {
        if *schema == Json::Bool(false) {
            return self.line(&format!(
                "if ({} !== undefined) {}",
                site.value,
                Self::failure(schema, site, "not", "")
            ));
        }
        for keyword in UNSUPPORTED.into_iter().filter(|keyword| !schema.at(keyword).is_null()) {
            self.warn(
                schema,
                keyword,
                format!("the TypeScript validators do not check `{keyword}`"),
            );
        }
        let types: Vec<_> = type_names(schema.at("type")).collect();
        if self.view == Some(View::Upload) && IS_BINARY(schema) {
            let or_null = if types.contains(&"null") {
                format!(" && {} !== null", site.value)
            } else {
                String::new()
            };
            return self.fail_if(
                &format!("!rt.isFile({}){or_null}", site.value),
                schema,
                site,
                "type",
                "a file",
            );
        }
        if types.is_empty() {
            return self.typed_keywords(schema, site, &types, as_base);
        }
        let mismatches: Vec<_> =
            types.iter().map(|name| self.type_test(name, &site.value, false)).collect();
        let nouns: Vec<_> = types
            .iter()
            .filter(|name| **name != "null" || types.len() == 1)
            .map(|name| noun(name))
            .collect();
        self.fail_if(&mismatches.join(" && "), schema, site, "type", &nouns.join(" or "));
        self.block("else", |body| body.typed_keywords(schema, site, &types, as_base));
    }

    fn type_test(&self, name: &str, value: &str, is_met: bool) -> String {
        let (not, equals) = if is_met { ("", "===") } else { ("!", "!==") };
        match name {
            "null" => format!("{value} {equals} null"),
            "object" => format!("{not}rt.isObject({value})"),
            "array" => format!("{not}Array.isArray({value})"),
            "integer" if self.uses_bigint() => format!("{not}rt.isInteger({value})"),
            "integer" => format!("{not}Number.isInteger({value})"),
            "number" => format!("{not}Number.isFinite({value})"),
            "numeric" => format!("{not}rt.isNumber({value})"),
            _ => format!("typeof {value} {equals} \"{name}\""),
        }
    }

    fn typed_keywords(&mut self, schema: &'d Json, site: &Site, types: &[&str], as_base: bool) {
        let site = &self.trimmed(schema, site);
        self.reference(schema, site, as_base);
        self.allowed_values(schema, site, types);
        let mut site = site.clone();
        let groups: [(&str, &[&str]); 4] = [
            ("numeric", &["integer", "number"]),
            ("string", &["string"]),
            ("array", &["array"]),
            ("object", &["object"]),
        ];
        for (group, names) in groups
            .into_iter()
            .filter(|(_, names)| types.is_empty() || names.iter().any(|name| types.contains(name)))
        {
            if group == "object" {
                site = self.without_aliases(schema, &site);
            }
            let fill = |body: &mut Self| match group {
                "numeric" => body.number(schema, &site, types),
                "string" => body.string(schema, &site, !types.is_empty()),
                "array" => body.array(schema, &site),
                _ => body.object(schema, &site),
            };
            if !types.is_empty() && types.iter().all(|name| names.contains(name)) {
                fill(self);
            } else {
                self.block(&format!("if ({})", self.type_test(group, &site.value, true)), fill);
            }
        }
        self.composition(schema, &site, as_base);
    }

    fn trimmed(&mut self, schema: &'d Json, site: &Site) -> Site {
        // A referenced type trims for itself, but the rules beside the reference must see that too.
        let has_rules = || {
            schema.entries().any(|(key, _)| {
                matches!(key, "minLength" | "maxLength" | "pattern" | "format" | "const" | "enum")
            })
        };
        if !schema.at("x-trim").is_true()
            && (schema.at("$ref").is_null()
                || !has_rules()
                || !self.generator.graph.whole(schema).values("x-trim").any(Json::is_true))
        {
            return site.clone();
        }
        let (value, trimmed) = (&site.value, self.variable("trimmed"));
        self.line(&format!("const {trimmed} = rt.trim({value});"));
        self.line(&format!("if ({trimmed} !== {value}) rt.edit({}, {trimmed});", site.path()));
        site.renamed(trimmed)
    }

    fn allowed_values(&mut self, schema: &Json, site: &Site, types: &[&str]) {
        let Some(object) = schema.as_object() else { return };
        let lists = [
            ("const", object.get("const").map(std::slice::from_ref)),
            ("enum", object.get("enum").map(Json::items)),
        ];
        for (keyword, values) in
            lists.into_iter().filter_map(|(keyword, values)| Some((keyword, values?)))
        {
            let value = &site.value;
            // The compiler refuses to compare a string or a boolean with a value of another type.
            let is_plain = |each: &Json| match each {
                Json::String(_) => !types.contains(&"boolean"),
                Json::Bool(_) => !types.contains(&"string"),
                Json::Null => true,
                Json::Number(_) => {
                    !self.uses_bigint()
                        && !is_unsafe_integer(each)
                        && !types.contains(&"string")
                        && !types.contains(&"boolean")
                }
                _ => false,
            };
            let literals: Vec<_> = values.iter().map(value_literal).collect();
            let condition = match values.len() {
                _ if !values.iter().all(is_plain) || types.contains(&"array") => {
                    format!("!rt.isAmong({value}, [{}])", literals.join(", "))
                }
                1..=MAX_COMPARED => literals
                    .iter()
                    .map(|literal| format!("{value} !== {literal}"))
                    .collect::<Vec<_>>()
                    .join(" && "),
                _ => format!(
                    "!{}.has({value})",
                    self.generator
                        .constant("values", format!("new Set<unknown>([{}])", literals.join(", ")))
                ),
            };
            self.fail_if(
                &condition,
                schema,
                site,
                keyword,
                &choices(values.iter().map(Json::to_string).collect()),
            );
        }
    }
}

/// Beyond this many, a set is quicker than comparing with each.
pub const MAX_COMPARED: usize = 8;

fn noun(name: &str) -> &str {
    match name {
        "string" => "a string",
        "integer" => "an integer",
        "number" => "a number",
        "boolean" => "true or false",
        "array" => "an array",
        "object" => "an object",
        other => other,
    }
}

/// `"a"`, or `one of "a", "b"`.
pub fn choices(mut values: Vec<String>) -> String {
    const MAX_LISTED: usize = 10;
    match values.len() {
        1 => values.remove(0),
        2..=MAX_LISTED => format!("one of {}", values.join(", ")),
        _ => "one of the allowed values".to_owned(),
    }
}
