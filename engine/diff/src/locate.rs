//! Finds the name and the place of each schema in which a gap was found.

use foldhash::HashMap;
use wireterms_model::{Json, Place, Plane};

use super::schemas::{Site, address};

struct Found<'a> {
    schema: &'a Json,
    /// Such as `Potter.studio`, if it is in a component.
    name: Option<String>,
    is_new: bool,
}

pub struct Locator<'a> {
    by_address: HashMap<usize, Option<Found<'a>>>,
}

/// `keys` lead from the document's root to a schema.
fn name_at(keys: &[&str]) -> Option<String> {
    let ["components", "schemas", component, rest @ ..] = keys else { return None };
    let mut name = (*component).to_owned();
    let mut rest = rest.iter();
    while let Some(&key) = rest.next() {
        match key {
            "properties" => name += &format!(".{}", rest.next()?),
            "items" | "prefixItems" => name += "[]",
            "additionalProperties" => name += ".*",
            _ => {}
        }
    }
    Some(name)
}

impl<'a> Locator<'a> {
    /// Goes through the documents once, and not at all if there are no sites.
    pub fn new<'s>(
        sites: impl Iterator<Item = &'s Site>,
        old: &'a [Plane],
        new: &'a [Plane],
    ) -> Self {
        let wanted = sites.flat_map(|site| site.schemas).map(|address| (address, None));
        let mut locator = Self { by_address: wanted.collect() };
        if locator.by_address.is_empty() {
            return locator;
        }
        // Of the old version, only the names of components are wanted.
        for plane in old {
            let schemas = plane.root().at("components").at("schemas");
            locator.visit(schemas, &mut vec!["components", "schemas"], false);
        }
        for (key, value) in new.iter().flat_map(|plane| plane.root().iter()) {
            locator.visit(value, &mut vec![key], true);
        }
        locator
    }

    fn visit(&mut self, value: &'a Json, keys: &mut Vec<&'a str>, is_new: bool) {
        // Neither holds a schema, and together they are most of a document.
        if matches!(value, Json::String(_) | Json::Number(_))
            || keys[..] == ["components", "examples"]
        {
            return;
        }
        if let Some(slot) = self.by_address.get_mut(&address(value)) {
            *slot = Some(Found { schema: value, name: name_at(keys), is_new });
        }
        for item in value.items() {
            self.visit(item, keys, is_new);
        }
        for (key, inner) in value.entries() {
            keys.push(key);
            self.visit(inner, keys, is_new);
            keys.pop();
        }
    }

    /// The new version's schema, or else the old one's.
    fn found(&self, site: &Site) -> Option<&Found<'a>> {
        let both = site.schemas.iter().filter_map(|address| self.by_address.get(address)?.as_ref());
        both.max_by_key(|found| found.is_new)
    }

    pub fn name(&self, site: &Site) -> Option<String> {
        Some(format!("{}{}", self.found(site)?.name.as_ref()?, site.path))
    }

    /// In the new version.
    pub fn place(&self, site: &Site) -> Option<Place> {
        let schema = self.found(site).filter(|found| found.is_new)?.schema;
        let property = schema.at("properties").at(site.path.trim_start_matches('.'));
        property.as_object().or(schema.as_object())?.place().cloned()
    }
}
