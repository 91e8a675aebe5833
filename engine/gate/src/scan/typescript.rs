//! Interfaces, aliases, classes, enums, and Zod's and Valibot's objects.

use tree_sitter::Node;
use wireterms_model::text::is_listed;

use super::calls::Call;
use super::words::Words;
use super::{Declaration, Form, Parsed, children, unquoted};

/// Words in the types of members that no JSON can hold: controls, reactive values and markup.
const LIVE_TYPES: &str = "FormControl FormGroup FormArray AbstractControl Ref ComputedRef \
    RefObject MutableRefObject Signal WritableSignal Writable Observable Subject BehaviorSubject \
    EventEmitter Dispatch ReactNode ReactElement JSX ComponentType Snippet VNode CSSProperties \
    HTMLElement";

pub fn declaration<'t>(file: &'t Parsed, node: Node<'t>, kind: &str) -> Option<Declaration<'t>> {
    let mut bases = Vec::new();
    let form = match kind {
        "interface_declaration" => {
            let clauses =
                children(node).into_iter().filter(|child| child.kind() == "extends_type_clause");
            for clause in clauses {
                type_names(file, clause, &mut bases);
            }
            Form::Fields(members(file, node.child_by_field_name("body")?)?)
        }
        "class_declaration" => class(file, node, &mut bases)?,
        "type_alias_declaration" => alias(file, node.child_by_field_name("value")?, &mut bases)?,
        "enum_declaration" => {
            let members = children(node.child_by_field_name("body")?);
            Form::Values(
                members.into_iter().map(|each| part_or_whole(file, each, "value")).collect(),
            )
        }
        "variable_declarator" => validator(file, node.child_by_field_name("value")?)?,
        _ => return None,
    };
    let name = file.field(node, "name").to_owned();
    Some(Declaration { node, name, bases, form, is_plain_class: kind == "class_declaration" })
}

/// Its public, typed fields, with those that its constructor declares.
fn class(file: &Parsed, node: Node, bases: &mut Vec<String>) -> Option<Form> {
    const OTHER_JOBS: &str = "component element error service store controller directive entity";
    let body = node.child_by_field_name("body")?;
    // A decorator before `export` belongs to that statement.
    let start = node.parent().filter(|it| it.kind() == "export_statement").unwrap_or(node);
    let head = file.all_text().get(start.start_byte()..body.start_byte())?;
    let head = head.replacen(&format!("class {}", file.field(node, "name")), "", 1);
    if Words::of(&head).has_any(OTHER_JOBS) || head.contains("@Injectable") {
        return None;
    }
    for heritage in children(node).into_iter().filter(|it| it.kind() == "class_heritage") {
        type_names(file, heritage, bases);
    }
    let mut fields = Vec::new();
    let mut pending = children(body);
    while let Some(member) = pending.pop() {
        let name = member.child_by_field_name("name").or(member.child_by_field_name("pattern"));
        let Some(name) = name else { continue };
        let modifiers = Words::of(file.all_text().get(member.start_byte()..name.start_byte())?);
        let is_field = match member.kind() {
            "public_field_definition" => member.child_by_field_name("type").is_some(),
            "required_parameter" | "optional_parameter" => modifiers.has_any("public readonly"),
            _ => false,
        };
        if file.text(name) == "constructor" {
            pending.extend(member.child_by_field_name("parameters").into_iter().flat_map(children));
        } else if is_field && !modifiers.has_any("private protected static") {
            if is_live(file, member) {
                return None;
            }
            fields.push(unquoted(file.text(name)));
        }
    }
    Some(Form::Fields(fields))
}

/// Whether the member shows its owner to be a part of a user interface.
fn is_live(file: &Parsed, member: Node) -> bool {
    let ty = file.field(member, "type");
    let is_event_handler =
        ty.contains("=>") && Words::of(file.field(member, "name")).starts_with_any("on set");
    is_event_handler
        || ty.split(|each: char| !each.is_alphanumeric()).any(|name| is_listed(name, LIVE_TYPES))
}

/// The unquoted key or value of a pair, or all of its short form.
fn part_or_whole(file: &Parsed, pair: Node, part: &str) -> String {
    unquoted(file.text(pair.child_by_field_name(part).unwrap_or(pair)))
}

/// The types that `node` names, also as arguments, as in `Omit<Task, "id">`.
fn type_names(file: &Parsed, node: Node, names: &mut Vec<String>) {
    let mut pending = vec![node];
    while let Some(node) = pending.pop() {
        match node.kind() {
            "type_identifier" => names.push(file.text(node).to_owned()),
            "extends_clause" => {
                let class = node.child_by_field_name("value");
                names.extend(class.map(|class| file.last_name(class).to_owned()));
            }
            _ => pending.extend(children(node)),
        }
    }
}

/// The names of an object type's properties. One typed as `Task["id"]` is derived from the
/// generated type, and a function is not data, so both are left out. `None` for a type of a user
/// interface.
fn members(file: &Parsed, body: Node) -> Option<Vec<String>> {
    if children(body).into_iter().any(|member| is_live(file, member)) {
        return None;
    }
    let is_own = |member: &Node| {
        let ty =
            member.child_by_field_name("type").and_then(|annotation| annotation.named_child(0));
        ty.is_none_or(|ty| !matches!(ty.kind(), "lookup_type" | "function_type"))
    };
    let properties =
        children(body).into_iter().filter(|member| member.kind() == "property_signature");
    Some(properties.filter(is_own).map(|member| unquoted(file.field(member, "name"))).collect())
}

fn alias(file: &Parsed, value: Node, bases: &mut Vec<String>) -> Option<Form> {
    let (mut fields, mut values) = (Vec::new(), Vec::new());
    let mut is_scalar = false;
    let mut pending = vec![value];
    while let Some(node) = pending.pop() {
        match node.kind() {
            "object_type" => fields.extend(members(file, node)?),
            "literal_type" if file.text(node).starts_with(['"', '\'']) => {
                values.push(unquoted(file.text(node)))
            }
            "predefined_type" | "template_literal_type" => is_scalar = true,
            "intersection_type" | "union_type" | "parenthesized_type" | "literal_type" => {
                pending.extend(children(node))
            }
            "generic_type"
                if matches!(file.field(node, "name"), "Readonly" | "Partial" | "Required") =>
            {
                pending.extend(children(node.child_by_field_name("type_arguments")?));
            }
            // `Omit<Operations["get"]["response"], "id">` builds on something generated.
            _ if file.text(node).contains("['") || file.text(node).contains("[\"") => return None,
            _ => type_names(file, node, bases),
        }
    }
    if !values.is_empty() {
        Some(Form::Values(values))
    } else if is_scalar {
        Some(Form::Scalar)
    } else {
        Some(Form::Fields(fields))
    }
}

/// The object or enum at the start of a chain such as `z.object({ … }).strict()` or
/// `v.pipe(v.object({ … }), …)`.
fn validator<'t>(file: &'t Parsed, mut node: Node<'t>) -> Option<Form> {
    const OBJECTS: [&str; 5] =
        ["object", "strictObject", "looseObject", "objectAsync", "objectWithRest"];
    const ENUMS: [&str; 2] = ["enum", "picklist"];
    const WRAPPERS: [&str; 5] = ["pipe", "partial", "optional", "nullable", "array"];
    loop {
        if matches!(
            node.kind(),
            "as_expression" | "satisfies_expression" | "parenthesized_expression"
        ) {
            node = node.named_child(0)?;
            continue;
        }
        let call = Call::read(file, node)?;
        if let Some(&argument) = call.arguments.first() {
            if OBJECTS.contains(&call.name) && argument.kind() == "object" {
                return validator_fields(file, argument).map(Form::Fields);
            }
            if ENUMS.contains(&call.name) && argument.kind() == "array" {
                let values = children(argument).into_iter().map(|each| unquoted(file.text(each)));
                return Some(Form::Values(values.collect()));
            }
        }
        node = match call.receiver {
            Some(receiver) if receiver.kind() == "call_expression" => receiver,
            _ if WRAPPERS.contains(&call.name) => *call.arguments.first()?,
            _ => return None,
        };
    }
}

/// `Task.shape.id` and `Task.entries.id` are derived from a generated validator, and are left out.
/// An object that spreads `Task.shape` is derived as a whole, and gives `None`.
fn validator_fields(file: &Parsed, object: Node) -> Option<Vec<String>> {
    let mut fields = Vec::new();
    for entry in children(object) {
        let text = file.text(entry);
        let is_derived = text.contains(".shape") || text.contains(".entries");
        let is_spread = entry.kind() == "spread_element";
        if is_derived && is_spread {
            return None;
        }
        if !is_derived && !is_spread {
            fields.push(part_or_whole(file, entry, "key"));
        }
    }
    Some(fields)
}
