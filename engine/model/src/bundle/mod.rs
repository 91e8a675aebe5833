//! Makes a document self-contained. Afterwards every reference is
//! `#/components/SECTION/NAME`, with a legal name, and leads somewhere.

mod files;

use std::collections::VecDeque;
use std::sync::Arc;

use foldhash::{HashMap, HashSet};

use self::files::{Files, Target};
use crate::diagnostic::{Diagnostic, SourceFile};
use crate::json::{Json, Object};
use crate::names::component_name;
use crate::read::MAX_DEPTH;
use crate::walk::{Kind, SECTIONS, walk_mut};

/// References that are copied rather than named can double at every level.
const MAX_COPIES: usize = 100_000;

const SWAGGER_SECTIONS: [(&str, &str); 4] = [
    ("definitions", "schemas"),
    ("parameters", "parameters"),
    ("responses", "responses"),
    ("securityDefinitions", "securitySchemes"),
];

pub(crate) fn bundle(
    root: &mut Object,
    file: &Arc<SourceFile>,
    folders: &[std::path::PathBuf],
    is_swagger: bool,
    warnings: &mut Vec<Diagnostic>,
) -> Result<(), Diagnostic> {
    let mut bundler = Bundler {
        root_file: Arc::clone(file),
        files: Files::new(file, folders),
        local: HashMap::default(),
        named: HashMap::default(),
        taken: HashSet::default(),
        pending: VecDeque::new(),
        copies: 0,
        warnings,
    };
    bundler.adopt_components(root, is_swagger)?;
    walk_mut(Kind::Document, root, &mut |kind, object| bundler.visit(kind, object))?;
    while let Some((kind, section, name, mut object)) = bundler.pending.pop_front() {
        walk_mut(kind, &mut object, &mut |kind, object| bundler.visit(kind, object))?;
        root.section("components").section(section).set(&name, object);
    }
    Ok(())
}

/// An object is identified by where it was read: the file's address, and the offset.
type Identity = (Kind, usize, usize);

fn identity(kind: Kind, object: &Object) -> Option<Identity> {
    object.place.as_ref().map(|place| (kind, Arc::as_ptr(&place.file) as usize, place.offset))
}

struct Bundler<'a> {
    root_file: Arc<SourceFile>,
    files: Files,
    /// The root file's own components, by the reference that names them there.
    local: HashMap<String, (Kind, String)>,
    /// The final reference of every object that has one.
    named: HashMap<Identity, String>,
    taken: HashSet<String>,
    pending: VecDeque<(Kind, &'static str, String, Object)>,
    copies: usize,
    warnings: &'a mut Vec<Diagnostic>,
}

impl Bundler<'_> {
    /// Gives the components that the root declares the first pick of names.
    fn adopt_components(&mut self, root: &mut Object, is_swagger: bool) -> Result<(), Diagnostic> {
        let mut prefixes = HashMap::default();
        let moved_sections = if is_swagger { &SWAGGER_SECTIONS[..] } else { &[] };
        for &(old, section) in moved_sections {
            if let Some(entries) = root.take(old) {
                root.section("components").set(section, entries);
                prefixes.insert(section, format!("#/{old}/"));
            }
        }
        let Some(components) = root.object_mut("components") else { return Ok(()) };
        self.copy_in(components)?;
        for (kind, section) in SECTIONS {
            let Some(entries) = components.object_mut(section) else { continue };
            self.copy_in(entries)?;
            let prefix =
                prefixes.remove(section).unwrap_or_else(|| format!("#/components/{section}/"));
            let is_legal = |name: &&String| component_name(name) == **name;
            self.taken.extend(
                entries
                    .keys()
                    .filter(is_legal)
                    .map(|name| format!("#/components/{section}/{name}")),
            );
            for (old, mut value) in std::mem::take(&mut **entries) {
                // Security requirements name their schemes without a reference; `upgrade` renames both.
                let keeps_name = is_legal(&&old) || kind == Kind::SecurityScheme;
                let name = if keeps_name { old.clone() } else { self.claim(section, &old) };
                let reference = format!("#/components/{section}/{name}");
                if let Some(object) = value.as_object_mut() {
                    self.adopt(kind, object, &reference)?;
                }
                self.local.insert(format!("{prefix}{old}"), (kind, reference));
                entries.insert(name, value);
            }
        }
        Ok(())
    }

    /// `Pet: {$ref: pet.yaml}` gives that file's schema the name `Pet`.
    fn adopt(
        &mut self,
        kind: Kind,
        object: &mut Object,
        reference: &str,
    ) -> Result<(), Diagnostic> {
        self.named.extend(identity(kind, object).map(|identity| (identity, reference.to_owned())));
        let Some(external) =
            object.text("$ref").filter(|text| object.len() == 1 && !text.starts_with('#'))
        else {
            return Ok(());
        };
        if let Ok(Target { value: Json::Object(target), .. }) = self.files.find(external, object)
            && let Some(identity) = identity(kind, target)
            && !self.named.contains_key(&identity)
        {
            self.named.insert(identity, reference.to_owned());
            *object = (**target).clone();
        }
        Ok(())
    }

    fn claim(&mut self, section: &str, wanted: &str) -> String {
        let base = component_name(wanted);
        let numbered = (2..).map(|number| format!("{base}{number}"));
        let mut candidates = std::iter::once(base.clone()).chain(numbered);
        candidates
            .find(|name| self.taken.insert(format!("#/components/{section}/{name}")))
            .unwrap_or_default()
    }

    fn visit(&mut self, kind: Kind, object: &mut Object) -> Result<(), Diagnostic> {
        if kind == Kind::Schema {
            self.discriminator(object);
            if let Some(dynamic) = object.take("$dynamicRef") {
                self.warnings.push(
                    object.diagnostic_at("$dynamicRef", "`$dynamicRef` is read as a plain `$ref`"),
                );
                object.entry("$ref".to_owned()).or_insert(dynamic);
            }
        }
        let Some(reference) = object.text("$ref") else {
            return match object.at("$ref") {
                // An unquoted `#/…` is a YAML comment.
                Json::Null if object.contains_key("$ref") && kind.section().is_some() => {
                    Err(object
                        .diagnostic_at("$ref", "this reference is empty")
                        .with_help("in YAML, put it in quotes"))
                }
                _ => Ok(()),
            };
        };
        if kind.section().is_none() {
            return self.copy_in(object);
        }
        match self.final_reference(kind, reference, object) {
            Ok(reference) => object.set("$ref", reference),
            // Nothing is generated from these, so a broken one need not stop the job.
            Err(error) if matches!(kind, Kind::Example | Kind::Link) => {
                self.warnings.push(error);
                let stub = if kind == Kind::Example { "summary" } else { "operationRef" };
                let reference = object.take("$ref").unwrap_or_default();
                object.set(stub, reference);
            }
            Err(error) => return Err(error),
        }
        Ok(())
    }

    /// The reference to the target as a component, which it becomes if it is not one yet.
    fn final_reference(
        &mut self,
        kind: Kind,
        reference: &str,
        holder: &Object,
    ) -> Result<String, Diagnostic> {
        let in_root =
            holder.place.as_ref().is_none_or(|place| Arc::ptr_eq(&place.file, &self.root_file));
        if let Some((_, known)) =
            self.local.get(reference).filter(|(other, _)| in_root && *other == kind)
        {
            return Ok(known.clone());
        }
        let Target { value, name } = self.files.find(reference, holder)?;
        let target = match value {
            Json::Object(target) => std::borrow::Cow::Borrowed(&**target),
            Json::Bool(true) if kind == Kind::Schema => std::borrow::Cow::Owned(Object::default()),
            Json::Bool(false) if kind == Kind::Schema => {
                std::borrow::Cow::Owned(Object::default().with("not", Object::default()))
            }
            _ => {
                return Err(holder
                    .diagnostic_at("$ref", format!("`{reference}` does not lead to an object")));
            }
        };
        let identity = identity(kind, &target);
        if let Some(known) = identity.and_then(|identity| self.named.get(&identity)) {
            return Ok(known.clone());
        }
        let (target, section) = (target.into_owned(), kind.section().unwrap_or_default());
        let name = self.claim(section, &name);
        let reference = format!("#/components/{section}/{name}");
        self.named.extend(identity.map(|identity| (identity, reference.clone())));
        self.pending.push_back((kind, section, name, target));
        Ok(reference)
    }

    /// Replaces a reference where OpenAPI has no component to name, such as a path item's.
    fn copy_in(&mut self, object: &mut Object) -> Result<(), Diagnostic> {
        for _ in 0..MAX_DEPTH {
            let Some(reference) = object.text("$ref") else { return Ok(()) };
            self.copies += 1;
            if self.copies > MAX_COPIES {
                return Err(object.diagnostic_at(
                    "$ref",
                    format!("references expand more than {MAX_COPIES} times"),
                ));
            }
            let Json::Object(target) = self.files.find(reference, object)?.value else {
                return Err(object
                    .diagnostic_at("$ref", format!("`{reference}` does not lead to an object")));
            };
            let mut copy = (**target).clone();
            copy.extend(object.drain(..).filter(|(key, _)| key != "$ref"));
            *object = copy;
        }
        Err(object.diagnostic_at("$ref", "this reference leads back to itself"))
    }

    /// A discriminator's mapping holds references too, or bare schema names.
    fn discriminator(&mut self, schema: &mut Object) {
        let Some(mapping) =
            schema.object_mut("discriminator").and_then(|each| each.object_mut("mapping"))
        else {
            return;
        };
        for (tag, target) in std::mem::take(&mut **mapping) {
            let text = target.scalar_text().unwrap_or_default();
            let by_name =
                ["#/components/schemas/", "#/definitions/"].map(|prefix| format!("{prefix}{text}"));
            let known = by_name.iter().find_map(|reference| self.local.get(reference));
            match known
                .map(|(_, known)| Ok(known.clone()))
                .unwrap_or_else(|| self.final_reference(Kind::Schema, text, mapping))
            {
                Ok(reference) => mapping.set(&tag, reference),
                Err(_) => self.warnings.push(mapping.diagnostic_at(
                    &tag,
                    format!("the discriminator maps `{tag}` to `{text}`, which does not exist"),
                )),
            }
        }
    }
}
