//! Splits a document by `x-plane`, so that nothing of one plane reaches another's outputs.

use foldhash::HashSet;

use crate::diagnostic::Diagnostic;
use crate::json::{Json, Object};
use crate::walk::{Kind, METHODS, SECTIONS, component_of, operations, path_items, walk};

const DEFAULT: &str = "default";
const HOLDERS: [&str; 2] = ["paths", "webhooks"];

pub(crate) fn split(root: Object) -> Result<Vec<(String, Object)>, Diagnostic> {
    let mut names: Vec<&str> = Vec::new();
    for (_, item) in HOLDERS.iter().flat_map(|section| path_items(&root, section)) {
        for (_, operation) in operations(item) {
            let holder =
                [operation, item, &root].into_iter().find(|holder| holder.contains_key("x-plane"));
            let name = holder.map_or(Ok(DEFAULT), checked_name)?;
            match names.iter().find(|other| other.to_lowercase() == name.to_lowercase()) {
                None => names.push(name),
                Some(other) if *other == name => {}
                Some(other) => {
                    let message = format!(
                        "the planes `{other}` and `{name}` would share files where case is ignored"
                    );
                    return Err(holder.unwrap_or(operation).diagnostic_at("x-plane", message));
                }
            }
        }
    }
    if names.is_empty() {
        names.push(if root.contains_key("x-plane") { checked_name(&root)? } else { DEFAULT });
    }
    if let [only] = names[..] {
        return Ok(vec![(only.to_owned(), root)]);
    }
    Ok(names.iter().map(|name| ((*name).to_owned(), extract(&root, name))).collect())
}

fn checked_name(holder: &Object) -> Result<&str, Diagnostic> {
    let is_safe = |name: &&str| {
        name.starts_with(|first: char| first.is_alphanumeric() || first == '_')
            && name.len() <= 100
            && name.chars().all(|each| each.is_alphanumeric() || each == '_' || each == '-')
    };
    holder.at("x-plane").scalar_text().filter(is_safe).ok_or_else(|| {
        let message = format!(
            "{} cannot name a plane: it becomes a file name, so use letters, digits, `_` and `-`",
            holder.at("x-plane")
        );
        holder.diagnostic_at("x-plane", message)
    })
}

fn extract(root: &Object, plane: &str) -> Object {
    let mut document = Object::placed(root.place.clone());
    for (key, value) in root.iter() {
        match key.as_str() {
            "paths" | "webhooks" => document.set(key, own_items(root, key, plane)),
            "components" => {}
            // An extension can name anything, such as another plane's tags, so none is carried over.
            _ if key.starts_with("x-") => {}
            _ => document.set(key, value.clone()),
        }
    }
    document.set("x-plane", plane);

    let mut tags = HashSet::default();
    let components = reached_components(&document, root.at("components"), &mut tags);
    let tags = root
        .at("tags")
        .items()
        .iter()
        .filter(|tag| tag.at("name").as_str().is_some_and(|name| tags.contains(name)));
    if root.contains_key("tags") {
        document.set("tags", tags.cloned().collect::<Vec<_>>());
    }
    document.set("components", components);
    document
}

fn own_items(root: &Object, section: &str, plane: &str) -> Object {
    let mut items = Object::default();
    for (path, item) in path_items(root, section) {
        let is_own = |operation: &Json| {
            let mut names =
                [operation.at("x-plane"), item.at("x-plane"), root.at("x-plane")].into_iter();
            names.find_map(Json::scalar_text).unwrap_or(DEFAULT) == plane
        };
        let mut own = Object::placed(item.place.clone());
        let kept = item.iter().filter(|(key, value)| {
            if METHODS.contains(&key.as_str()) { is_own(value) } else { *key != "x-plane" }
        });
        own.extend(kept.map(|(key, value)| (key.clone(), value.clone())));
        if operations(&own).next().is_some() {
            items.set(path, own);
        }
    }
    items
}

fn reached_components(document: &Object, components: &Json, tags: &mut HashSet<String>) -> Object {
    let mut reached = HashSet::default();
    let mut pending = vec![(Kind::Document, document)];
    while let Some((kind, object)) = pending.pop() {
        walk(kind, object, &mut |kind, object| {
            let discriminator =
                if kind == Kind::Schema { object.at("discriminator") } else { &Json::Null };
            let mapping = discriminator.at("mapping").entries();
            let references = mapping.map(|(_, target)| target).chain([object.at("$ref")]);
            let references = references.filter_map(|reference| component_of(reference.as_str()?));
            let requirements = object.at("security").items().iter().flat_map(Json::entries);
            for (section, name) in
                references.chain(requirements.map(|(name, _)| ("securitySchemes", name)))
            {
                let kind =
                    SECTIONS.iter().find(|(_, other)| *other == section).map(|(kind, _)| *kind);
                if reached.insert((section, name)) {
                    pending.extend(kind.zip(components.at(section).at(name).as_object()));
                }
            }
            if kind == Kind::Operation {
                tags.extend(
                    object.at("tags").items().iter().filter_map(Json::as_str).map(str::to_owned),
                );
            }
        });
    }
    let mut kept = Object::default();
    for (section, entries) in components.entries() {
        for (name, value) in
            entries.entries().filter(|(name, _)| reached.contains(&(section, name)))
        {
            kept.section(section).set(name, value.clone());
        }
    }
    kept
}
