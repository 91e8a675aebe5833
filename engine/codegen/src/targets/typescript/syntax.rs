//! Pieces of TypeScript syntax. Text from a document only reaches code through these.

use wireterms_model::api::Docs;
use wireterms_model::text::is_listed;
use wireterms_model::{Json, quote};

use crate::targets::sdk::limits;
pub use crate::targets::sdk::text::paragraphs;

const LINE_WIDTH: usize = 80;

/// The members that the compiler knows every object to have.
const BASE_MEMBERS: &str =
    "constructor hasOwnProperty isPrototypeOf propertyIsEnumerable toLocaleString toString valueOf";
/// Every object has these too, at run time.
const HIDDEN_MEMBERS: &str =
    "__proto__ __defineGetter__ __defineSetter__ __lookupGetter__ __lookupSetter__";

pub fn is_base_member(name: &str) -> bool {
    is_listed(name, BASE_MEMBERS)
}

/// Whether every object seems to have a property of this name.
pub fn is_inherited(name: &str) -> bool {
    is_base_member(name) || is_listed(name, HIDDEN_MEMBERS)
}

/// The type that an optional property has when it is left out, if every object inherits one of its
/// name. Without that in its type, the compiler would not let a caller leave it out.
pub fn inherited_type(name: &str) -> Option<String> {
    if is_base_member(name) { Some(format!("{{}}[{}]", quote(name))) } else { None }
}

fn is_identifier(text: &str) -> bool {
    !text.starts_with(|first: char| first.is_ascii_digit())
        && !text.is_empty()
        && text.bytes().all(|byte| byte.is_ascii_alphanumeric() || byte == b'_' || byte == b'$')
}

/// A property's name in a type or an object literal.
pub fn key(name: &str) -> String {
    match name {
        // In a literal, the plain form would set the prototype.
        "__proto__" => "[\"__proto__\"]".to_owned(),
        _ if is_identifier(name) => name.to_owned(),
        _ => quote(name),
    }
}

/// `object.name`, `object?.name` or `object["name"]`.
pub fn access(object: &str, name: &str, is_optional: bool) -> String {
    match (is_identifier(name), is_optional) {
        (true, true) => format!("{object}?.{name}"),
        (true, false) => format!("{object}.{name}"),
        (false, true) => format!("{object}?.[{}]", quote(name)),
        (false, false) => format!("{object}[{}]", quote(name)),
    }
}

/// JSON as an expression. An integer that a number would round is a bigint.
pub fn value_literal(value: &Json) -> String {
    match value {
        Json::Array(items) => {
            format!("[{}]", items.iter().map(value_literal).collect::<Vec<_>>().join(", "))
        }
        Json::Object(_) => {
            let entries: Vec<_> = value
                .entries()
                .map(|(name, item)| format!("{}: {}", key(name), value_literal(item)))
                .collect();
            object(&entries)
        }
        _ => super::types::literal(value),
    }
}

/// `{ a, b }`, with an entry on each line if it is long.
pub fn object(entries: &[String]) -> String {
    if entries.is_empty() { "{}".to_owned() } else { enclose("{ ", entries, " }") }
}

pub fn object_on_one_line(entries: &[String]) -> String {
    format!("{{ {} }}", entries.join(", "))
}

/// `[a, b]`, with an entry on each line if it is long.
pub fn array(entries: &[String]) -> String {
    enclose("[", entries, "]")
}

fn enclose(open: &str, entries: &[String], close: &str) -> String {
    if fits_on_a_line(entries) {
        return format!("{open}{}{close}", entries.join(", "));
    }
    let lines: String =
        entries.iter().map(|entry| format!("  {},\n", entry.replace('\n', "\n  "))).collect();
    format!("{}\n{lines}{}", open.trim(), close.trim())
}

fn fits_on_a_line(entries: &[String]) -> bool {
    entries.iter().map(|entry| entry.len() + 2).sum::<usize>() <= LINE_WIDTH
        && !entries.iter().any(|entry| entry.contains('\n'))
}

/// What follows the `=` of a union type, with a member on each line if it is long.
pub fn alternatives(members: &[String]) -> String {
    if members.len() == 1 || fits_on_a_line(members) {
        return format!(" {}", members.join(" | "));
    }
    members.iter().map(|member| format!("\n  | {member}")).collect()
}

/// Text for a doc comment. An `@` that could start a tag or a compiler directive is escaped.
pub fn prose(text: &str) -> String {
    let text = text.trim();
    if !text.contains('@') {
        return text.to_owned();
    }
    let mut escaped = String::with_capacity(text.len());
    let mut previous = ' ';
    let mut in_code = false;
    for (index, character) in text.char_indices() {
        match character {
            '`' => in_code = !in_code,
            '\n' => in_code = false,
            _ => {}
        }
        let starts_word = previous.is_whitespace() || matches!(previous, '*' | '/');
        if character == '@' && starts_word && (!in_code || text[index..].starts_with("@ts-")) {
            escaped.push('\\');
        }
        escaped.push(character);
        previous = character;
    }
    escaped
}

/// The description and the bounds, then the tags that editors know.
pub fn doc(docs: &Docs) -> String {
    let mut tags = Vec::new();
    if let Some(value) = docs.default {
        tags.push(format!("@default {}", prose(&value.to_string())));
    }
    if docs.deprecated {
        tags.push("@deprecated".to_owned());
    }
    paragraphs([prose(docs.description), limits::sentences(docs).join(" "), tags.join("\n")])
}

/// A doc comment and a line end, or nothing.
pub fn jsdoc(text: &str, indent: usize) -> String {
    if text.is_empty() {
        return String::new();
    }
    // Characters that change the direction of text can make code look unlike what runs.
    let is_hidden = |each: char| {
        (each.is_control() && each != '\n' && each != '\t')
            || matches!(each, '\u{2028}'..='\u{202E}' | '\u{2066}'..='\u{2069}')
    };
    let text = text.replace(is_hidden, " ").replace("*/", "*\\/");
    let margin = " ".repeat(indent);
    if !text.contains('\n') {
        return format!("{margin}/** {text} */\n");
    }
    let mut comment = format!("{margin}/**\n");
    for line in text.lines().map(str::trim_end) {
        comment.push_str(&margin);
        comment.push_str(if line.is_empty() { " *" } else { " * " });
        comment.push_str(line);
        comment.push('\n');
    }
    comment + &margin + " */\n"
}
