//! The calls and macros that make a URL: formatting, joining, and helpers named for the job.

use tree_sitter::Node;
use wireterms_model::text::is_listed;

use super::reading::{Evaluation, unknown_named};
use super::{UNKNOWN, is_pair};
use crate::scan::calls::Call;
use crate::scan::words::{Words, last_identifier};
use crate::scan::{Language, children};

/// Methods that leave a path as good as it was.
const CONVERSIONS: &str = "to_string to_owned as_str as_ref into clone toString String unwrap \
    expect trim trim_end_matches strip rstrip lstrip replace replaceAll";
/// Functions that do the same to their first argument.
const CONVERTERS: &str = "String str encodeURI Ok Some TrimSuffix TrimRight TrimPrefix";
const FORMATTERS: &str = "Sprintf sprintf format concat";

/// Whether the call makes a string, rather than doing something with one.
pub fn is_builder(call: &Call) -> bool {
    is_listed(call.name, FORMATTERS) || is_named_for_urls(call.name)
}

fn is_named_for_urls(name: &str) -> bool {
    const ACTIONS: &str = "fetch post put patch delete request send load call download open use \
        is has set match navigate redirect go push";
    let words = Words::of(name);
    let is_about_urls = words.has_any("join urljoin")
        || words.ends_with_any("url uri path endpoint")
        || words.starts_with_any("url");
    // Django's `path` and `re_path` declare routes.
    is_about_urls && !words.starts_with_any(ACTIONS) && name != "re_path"
}

impl<'t> Evaluation<'_, 't> {
    pub fn result(&mut self, call: &Call<'t>) -> String {
        let Call { name, receiver, ref arguments, .. } = *call;
        match (name, receiver, arguments.as_slice()) {
            ("format", Some(template), _) if self.reader.language == Language::Python => {
                self.formatted(template, arguments)
            }
            ("Sprintf" | "sprintf" | "format", _, [template, values @ ..]) => {
                self.formatted(*template, values)
            }
            ("concat", Some(start), _) => {
                self.text(start) + &arguments.iter().map(|it| self.text(*it)).collect::<String>()
            }
            ("apply", Some(function), &[_, list]) if self.is_joiner(function) => self.spread(list),
            ("URL", _, [path, base]) => self.joined(&[*base, *path]),
            (_, Some(inner), _) if is_listed(name, CONVERSIONS) => self.text(inner),
            (_, _, [inner, ..]) if is_listed(name, CONVERTERS) => self.text(*inner),
            _ => self
                .list_joined(call)
                .or_else(|| self.helper_result(call))
                .or_else(|| self.built(call))
                .unwrap_or_else(|| unknown_named(name).into()),
        }
    }

    fn is_joiner(&self, function: Node) -> bool {
        is_named_for_urls(last_identifier(self.reader.names.file.text(function)))
    }

    /// The items of a list, as the segments of a path.
    pub fn spread(&mut self, list: Node<'t>) -> String {
        let list = self.reader.names.value(list).unwrap_or(list);
        if matches!(list.kind(), "array" | "list" | "tuple") {
            return self.joined(&children(list));
        }
        UNKNOWN.into()
    }

    /// `[a, b].join("/")`, `"/".join([a, b])` and `strings.Join([]string{a, b}, "/")`.
    fn list_joined(&mut self, call: &Call<'t>) -> Option<String> {
        if !call.name.eq_ignore_ascii_case("join") {
            return None;
        }
        let file = self.reader.names.file;
        let is_separator = |node: &Node| {
            let code = file.text(*node);
            code.starts_with(['"', '\'']) && !code.contains(char::is_alphanumeric)
        };
        let (separator, mut list) = match (call.receiver?, call.arguments.as_slice()) {
            (separator, &[list]) if is_separator(&separator) => (separator, list),
            (list, &[separator]) | (_, &[list, separator]) if is_separator(&separator) => {
                (separator, list)
            }
            _ => return None,
        };
        list = self.reader.names.value(list).unwrap_or(list);
        let items = match list.kind() {
            "array" | "list" | "tuple" | "array_expression" => children(list),
            "composite_literal" => children(list.child_by_field_name("body")?),
            "macro_invocation" => return Some(self.text(list)),
            _ => return Some(unknown_named(file.text(list)).into()),
        };
        let separator = self.text(separator);
        Some(items.into_iter().map(|item| self.text(item)).collect::<Vec<_>>().join(&separator))
    }

    /// A helper such as `buildUrl("tasks", id)` is taken to join its arguments.
    fn built(&mut self, call: &Call<'t>) -> Option<String> {
        const NOT_SEGMENTS: &str = "params parameters query options opts args search qs settings \
            offset limit page cursor filter filters";
        if !is_named_for_urls(call.name) {
            return None;
        }
        let file = self.reader.names.file;
        let mut segments = Vec::new();
        // The `url` crate's `base.join("tasks")`, and Go's `base.JoinPath("tasks")`.
        if let Some(base) = call.receiver
            && Words::of(call.name).has_any("join")
            && base.kind() != "identifier"
            && self.reader.language != Language::Python
            && !self.reader.language.is_typescript()
        {
            segments.push(base);
        }
        for &argument in &call.arguments {
            let code = file.text(argument);
            let is_text = code.contains(['"', '\'', '`']);
            let is_setting = is_pair(argument.kind())
                || matches!(argument.kind(), "object" | "dictionary" | "true" | "false")
                || (!is_text && Words::of(code).ends_with_any(NOT_SEGMENTS));
            if !is_setting {
                segments.push(argument);
            }
        }
        let (&first, values) = segments.split_first()?;
        let start = self.text(first);
        if start.contains('{') || start.contains("%s") {
            return Some(self.filled(&start, first, values));
        }
        Some(if values.is_empty() { start } else { start + "/" + &self.joined(values) })
    }

    fn joined(&mut self, segments: &[Node<'t>]) -> String {
        segments.iter().map(|segment| self.text(*segment)).collect::<Vec<_>>().join("/")
    }

    /// The grammar leaves a macro's arguments as tokens, even those of a macro inside it.
    pub fn macro_result(&mut self, tokens: Node<'t>) -> String {
        let file = self.reader.names.file;
        let before = file.all_text().get(..tokens.start_byte()).unwrap_or_default();
        let mut arguments: Vec<Vec<Node>> = vec![Vec::new()];
        for token in tokens.children(&mut tokens.walk()) {
            match arguments.last_mut() {
                Some(argument) if token.is_named() => argument.push(token),
                _ if token.kind() == "," => arguments.push(Vec::new()),
                _ => {}
            }
        }
        if !before.ends_with("format!") && !before.ends_with("concat!") {
            return UNKNOWN.into();
        }
        let place = tokens.start_byte();
        let mut values = Vec::new();
        for argument in &arguments {
            values.push(match *argument.as_slice() {
                [] => String::new(),
                [only] => self.text(only),
                [.., owner, name] if name.kind() == "identifier" => {
                    self.member(file.text(owner), file.text(name), place)
                }
                [.., owner, name, list] if file.text(list) == "()" => {
                    self.member(file.text(owner), file.text(name), place)
                }
                // `self.path("/tasks")` hides a part of the path.
                [.., name, _] => unknown_named(file.text(name)).into(),
            });
        }
        if before.ends_with("concat!") {
            return values.concat();
        }
        let template = values.remove(0);
        fill(&template, &values, |name| self.variable(name, place))
    }

    pub fn formatted(&mut self, template: Node<'t>, values: &[Node<'t>]) -> String {
        let text = self.text(template);
        self.filled(&text, template, values)
    }

    fn filled(&mut self, template: &str, place: Node<'t>, values: &[Node<'t>]) -> String {
        let file = self.reader.names.file;
        let (named, positional): (Vec<Node>, Vec<Node>) =
            values.iter().partition(|value| is_pair(value.kind()));
        let positional: Vec<_> = positional.into_iter().map(|value| self.text(value)).collect();
        fill(template, &positional, |name| {
            match named.iter().find(|pair| file.field(**pair, "name") == name) {
                Some(pair) => self.first_or_unknown(pair.child_by_field_name("value")),
                None => self.variable(name, place.start_byte()),
            }
        })
    }
}

/// Fills in `{}`, `{0}`, `{name}`, `%s` and `%(name)s`.
fn fill(template: &str, values: &[String], mut named: impl FnMut(&str) -> String) -> String {
    let value_at = |index: usize| values.get(index).cloned().unwrap_or_else(|| UNKNOWN.into());
    let mut next = 0..;
    let mut filled = String::new();
    let mut characters = template.chars();
    while let Some(character) = characters.next() {
        let rest = characters.as_str();
        if character == '{' {
            let inside: String = characters.by_ref().take_while(|each| *each != '}').collect();
            let name = inside.split([':', '!']).next().unwrap_or_default();
            filled += &match name.parse() {
                Ok(index) => value_at(index),
                Err(_) if name.is_empty() => value_at(next.next().unwrap_or_default()),
                Err(_) => named(name),
            };
        } else if character == '%' && rest.starts_with(['s', 'd', 'v', 'i']) {
            characters.next();
            filled += &value_at(next.next().unwrap_or_default());
        } else if character == '%' && rest.starts_with(['(', '[']) {
            characters.find(|each| matches!(each, ')' | ']'));
            characters.next();
            filled.push(UNKNOWN);
        } else {
            filled.push(character);
        }
    }
    filled
}
