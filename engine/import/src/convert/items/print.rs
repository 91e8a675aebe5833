//! Items as source.

use wireterms_codegen::targets::rust::{raw, word};
use wireterms_codegen::targets::sdk::properties;
use wireterms_model::names::Scope;

use super::casing::Casing;
use super::{Field, Item, Items, Kind, Member, Ty, Word};
use crate::convert::code::{attribute, block, docs, imported, string};

/// Legal and distinct, for these names on the wire.
fn identifiers<'n>(names: impl Iterator<Item = &'n str> + Clone) -> Vec<String> {
    properties::identifiers(names, &mut Scope::default(), word).into_iter().map(raw).collect()
}

fn field_code(field: &Field, name: &str, casing: &Casing, ty: &str, presence: &[&str]) -> String {
    let serde = if field.is_flattened {
        Some("flatten".to_owned())
    } else {
        casing.rename(name, &field.name)
    };
    let presence = presence.iter().map(|option| (*option).to_owned());
    let options: Vec<_> =
        presence.chain(field.typed.rules.iter().chain(&field.typed.notes).cloned()).collect();
    format!(
        "{}{}{}{ty}",
        docs(&field.typed.docs),
        attribute("serde", serde.as_slice()),
        attribute("field", &options)
    )
}

/// The `{ … }` of an endpoint's parameters. Text has no null, so `Option` means that one may be
/// absent.
pub fn fields_block(items: &Items, fields: &[Field], casing: &Casing) -> String {
    const MAX_ONE_LINE: usize = 72;
    let names = identifiers(fields.iter().map(|field| field.name.as_str()));
    let entries: Vec<_> = fields
        .iter()
        .zip(&names)
        .map(|(field, name)| {
            let ty = items.spell(&field.typed.ty);
            let ty = if field.is_required { ty } else { format!("Option<{ty}>") };
            field_code(field, name, casing, &format!("{name}: {ty}"), &[])
        })
        .collect();
    let line = format!("{{ {} }}", entries.join(", "));
    if line.len() <= MAX_ONE_LINE && !line.contains('\n') { line } else { block(entries) }
}

/// What printing one item needs to know of the others.
struct Context<'a> {
    items: &'a Items,
    needs_box: &'a dyn Fn(usize) -> bool,
    is_in_requests: bool,
}

impl Items {
    /// The source of each. `requests` is the code that describes requests.
    pub fn print(&self, requests: &str) -> Vec<String> {
        let (cycles, in_requests) = (self.cycles(), self.reached_from(requests));
        let printed = self.0.iter().enumerate().map(|(index, item)| {
            let needs_box = |other: usize| cycles[other] == cycles[index];
            Context { items: self, needs_box: &needs_box, is_in_requests: in_requests[index] }
                .item(item)
        });
        printed.collect()
    }
}

impl Context<'_> {
    fn spell(&self, ty: &Ty) -> String {
        self.items.spell_boxed(ty, self.needs_box)
    }

    fn item(&self, item: &Item) -> String {
        let name = &item.name;
        let mut derives = "Clone, Debug";
        let (mut options, mut serde) = (Vec::new(), Vec::new());
        if let Some(wire_name) = &item.wire_name {
            options.push(format!("name = {}", string(wire_name)));
        }
        let body = match &item.kind {
            Kind::Id(form) => return id_code(item, form),
            Kind::Newtype(ty) => format!("struct {name}(pub {});", self.spell(ty)),
            Kind::Struct { fields, is_closed } => {
                if fields.iter().any(|field| !field.is_required && !field.typed.is_nullable) {
                    options.push("not_null".to_owned());
                }
                let (rename_all, body) = self.fields(fields);
                serde.extend(rename_all);
                if *is_closed {
                    serde.push("deny_unknown_fields".to_owned());
                }
                format!("struct {name} {body}")
            }
            Kind::Words(words) => {
                derives = "Clone, Copy, Debug, PartialEq, Eq, Hash";
                let (rename_all, body) = variants(words);
                serde.extend(rename_all);
                format!("enum {name} {body}")
            }
            Kind::Union(members) => {
                format!("enum {name} {}", block(members.iter().map(|each| self.member(each))))
            }
        };
        options.extend(item.options.iter().cloned());
        let schema = imported("schema");
        let schema = if options.is_empty() {
            format!("#[{schema}]\n")
        } else {
            attribute(&schema, &options)
        };
        format!(
            "{}{schema}#[derive({derives})]\n{}pub {body}\n",
            docs(&item.docs),
            attribute("serde", &serde)
        )
    }

    /// The `rename_all` option that they need, and their block.
    fn fields(&self, fields: &[Field]) -> (Option<String>, String) {
        let names = identifiers(fields.iter().map(|field| field.name.as_str()));
        let pairs = names.iter().zip(fields).filter(|(_, field)| !field.is_flattened);
        let pairs: Vec<_> =
            pairs.map(|(name, field)| (name.as_str(), field.name.as_str())).collect();
        let casing = Casing::best(&Casing::OF_FIELDS, &pairs);
        let entries = fields.iter().zip(&names).map(|(field, name)| {
            let ty = self.spell(&field.typed.ty);
            let (ty, presence): (_, &[_]) = match (field.is_required, field.typed.is_nullable) {
                // A request leaves it out, so it cannot be a plain value.
                (true, false) if field.is_read_only && self.is_in_requests => {
                    (format!("Option<{ty}>"), &["required", "not_null"])
                }
                (true, false) => (ty, &[]),
                (true, true) => (format!("Option<{ty}>"), &["required"]),
                (false, false) => (format!("Option<{ty}>"), &[]),
                (false, true) => (format!("{}<{ty}>", imported("Patch")), &[]),
            };
            field_code(field, name, casing, &format!("pub {name}: {ty}"), presence)
        });
        (casing.option(), block(entries))
    }

    fn member(&self, member: &Member) -> String {
        let keys = std::iter::once("rename").chain(std::iter::repeat("alias"));
        let tags: Vec<_> =
            keys.zip(&member.tags).map(|(key, tag)| format!("{key} = {}", string(tag))).collect();
        format!(
            "{}{}{}({})",
            docs(&member.docs),
            attribute("serde", &tags),
            member.name,
            self.spell(&member.ty)
        )
    }
}

fn id_code(item: &Item, form: &str) -> String {
    let opening = imported("define_id!");
    let declaration = format!("{}pub {}{form}", docs(&item.docs), item.name);
    if item.docs.is_empty() {
        format!("{opening}({declaration});\n")
    } else {
        format!("{opening} {{\n    {}\n}}\n", declaration.replace('\n', "\n    "))
    }
}

/// The `rename_all` option that they need, and their block.
fn variants(words: &[Word]) -> (Option<String>, String) {
    let pairs: Vec<_> =
        words.iter().map(|word| (word.name.as_str(), word.value.as_str())).collect();
    let casing = Casing::best(&Casing::OF_VARIANTS, &pairs);
    let entries = words.iter().map(|word| {
        format!(
            "{}{}{}",
            docs(&word.docs),
            attribute("serde", casing.rename(&word.name, &word.value).as_slice()),
            word.name
        )
    });
    (casing.option(), block(entries))
}
