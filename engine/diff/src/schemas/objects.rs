//! Objects.
//!
//! One convention applies: a name that only the receiver declares is taken not to be sent, unless
//! the sender is a map. Otherwise every new optional property would be a break.

use indexmap::IndexSet;
use wireterms_model::schema::says_nothing;
use wireterms_model::{Json, Object};

use super::cases::{Case, Node};
use super::counts::{Counts, Wording};
use super::values::matches;
use super::{Comparer, Direction, Gap, Kind, Mode};

impl<'a> Case<'a> {
    /// Every name in `properties` or `required`.
    pub fn declared(&self) -> IndexSet<&'a str> {
        let properties = self.values("properties").flat_map(Json::entries).map(|(name, _)| name);
        properties.chain(self.listed_as_required()).collect()
    }

    fn listed_as_required(&self) -> impl Iterator<Item = &'a str> {
        self.values("required")
            .flat_map(Json::items)
            .filter_map(Json::as_str)
            .chain(self.tags.iter().map(|(name, _)| *name))
    }

    pub fn required(&self, mode: Mode) -> IndexSet<&'a str> {
        self.listed_as_required().filter(|name| !self.is_hidden(name, mode)).collect()
    }

    /// Whether the property only goes the other way.
    pub fn is_hidden(&self, name: &str, mode: Mode) -> bool {
        self.all.property(name).is_hidden(mode.direction)
    }

    pub fn property(&self, name: &str) -> Node<'a> {
        let mut schemas = Vec::new();
        for part in self.all.parts() {
            let count_before = schemas.len();
            schemas.extend(part.at("properties").as_object().and_then(|all| all.get(name)));
            for (pattern, schema) in part.at("patternProperties").entries() {
                if matches(pattern, name).unwrap_or(true) {
                    schemas.push(schema);
                }
            }
            if schemas.len() == count_before {
                schemas.extend(part.get("additionalProperties"));
            }
        }
        if schemas.is_empty() {
            self.subschemas("unevaluatedProperties")
        } else {
            self.node(schemas)
        }
    }

    /// Whether it is meant to hold keys that it does not declare.
    pub fn is_map(&self) -> bool {
        let is_typed = |schema: &Json| !says_nothing(schema) && *schema != Json::Bool(false);
        let has_names =
            self.values("properties").any(|properties| properties.entries().next().is_some())
                || self.has("required");
        !has_names
            || self.has("patternProperties")
            || self.values("additionalProperties").any(is_typed)
    }

    /// The schemas of a key that is not declared, and matches `pattern` or else none of the
    /// patterns.
    fn other_keys(&self, pattern: Option<&str>) -> Node<'a> {
        let own = |part: &'a Object| match (pattern, part.at("patternProperties").as_object()) {
            // It may match one of this part's patterns too, and then `additionalProperties` does
            // not apply.
            (Some(pattern), Some(patterns)) => patterns.get(pattern),
            _ => part.get("additionalProperties"),
        };
        let schemas: Vec<_> = self.all.parts().filter_map(own).collect();
        if schemas.is_empty() && pattern.is_none() {
            return self.subschemas("unevaluatedProperties");
        }
        self.node(schemas)
    }

    /// All the schemas that may apply here to an undeclared key of the sender's, which matches
    /// `pattern` or else none of `sent_patterns`.
    fn for_keys_sent(&self, pattern: Option<&str>, sent_patterns: &IndexSet<&str>) -> Node<'a> {
        let mut schemas = Vec::new();
        for part in self.all.parts() {
            let patterns = part.at("patternProperties");
            for (own, schema) in patterns.entries() {
                // The key may also match any pattern that the sender does not have.
                if Some(own) == pattern || !sent_patterns.contains(own) {
                    schemas.push(schema);
                }
            }
            if pattern.is_none_or(|pattern| patterns.at(pattern).is_null()) {
                schemas.extend(part.get("additionalProperties"));
            }
        }
        let has_pattern = pattern.is_some_and(|pattern| self.patterns().contains(pattern));
        if !has_pattern && !self.has("additionalProperties") {
            schemas.extend(self.values("unevaluatedProperties"));
        }
        self.node(schemas)
    }

    fn patterns(&self) -> IndexSet<&'a str> {
        self.values("patternProperties")
            .flat_map(Json::entries)
            .map(|(pattern, _)| pattern)
            .collect()
    }

    /// How many properties it can have.
    fn sizes(&self, mode: Mode) -> Counts {
        let mut sizes = self.counts("minProperties", "maxProperties");
        sizes.min = sizes.min.max(self.required(mode).len() as f64);
        let is_closed = !self.has("patternProperties") && is_never(&self.other_keys(None));
        if is_closed {
            sizes.max = sizes.max.min(self.declared().len() as f64);
        }
        sizes
    }
}

/// Whether it plainly allows no value.
pub fn is_never(node: &Node) -> bool {
    let refuses_all = |refused: &Json| !refused.is_null() && says_nothing(refused);
    node.schemas.iter().any(|schema| **schema == Json::Bool(false) || refuses_all(schema.at("not")))
}

impl<'a> Comparer<'a> {
    pub(super) fn objects(&mut self, mode: Mode, sent: &Case<'a>, accepted: &Case<'a>) -> Vec<Gap> {
        let always_sent = sent.required(mode);
        let mut gaps = Vec::new();
        for name in accepted.required(mode).difference(&always_sent) {
            gaps.push(Gap::new(Kind::Required, "absent").at_property(name));
        }
        let mut names = sent.declared();
        if mode.is_strict() || sent.is_map() {
            names.extend(accepted.declared());
        }
        for name in names.into_iter().filter(|name| !sent.is_hidden(name, mode)) {
            gaps.extend(self.property(mode, name, sent, accepted));
        }
        gaps.extend(self.changed_meanings(mode, sent, accepted));
        if mode.direction == Direction::Request {
            gaps.extend(lost_aliases(sent, accepted));
        }
        gaps.extend(unknown_tags(sent, accepted));
        gaps.extend(self.other_keys(mode, sent, accepted));

        let wording =
            Wording { fewer: "an object of fewer", more: "an object of more", unit: "properties" };
        gaps.extend(
            sent.sizes(mode).gaps(accepted.counts("minProperties", "maxProperties"), wording),
        );
        gaps.extend(dependent_required(sent, accepted, &always_sent));
        gaps.extend(self.dependent_schemas(mode.strict(), sent, accepted));
        gaps.extend(self.property_names(mode.strict(), sent, accepted));
        gaps
    }

    fn property(
        &mut self,
        mode: Mode,
        name: &str,
        sent: &Case<'a>,
        accepted: &Case<'a>,
    ) -> Vec<Gap> {
        let (own, other) = (sent.property(name), accepted.property(name));
        if is_never(&own) {
            return Vec::new();
        }
        if is_never(&other) {
            return vec![Gap::new(Kind::Refused, "present").at_property(name)];
        }
        // A discriminator sends only the tags of this member, whatever else the schema allows.
        if sent.is_tag(name)
            && let Some(mut tags) = sent.texts_of(name)
        {
            tags.retain(|tag| other.accepts(&Json::from(*tag), mode.reading) != Some(true));
            return tags.into_iter().map(|tag| refused_tag(name, tag)).collect();
        }
        self.subset_at(mode, &format!(".{name}"), &own, &other)
    }

    /// Compares the undeclared keys that match each of the sender's patterns, and then the rest.
    fn other_keys(&mut self, mode: Mode, sent: &Case<'a>, accepted: &Case<'a>) -> Vec<Gap> {
        let sent_patterns = sent.patterns();
        let mut gaps = Vec::new();
        for pattern in sent_patterns.iter().copied().map(Some).chain([None]) {
            let own = sent.other_keys(pattern);
            if is_never(&own) {
                continue;
            }
            let other = accepted.for_keys_sent(pattern, &sent_patterns);
            if is_never(&other) {
                gaps.push(Gap::new(Kind::Refused, "an object with undeclared properties"));
            } else {
                gaps.extend(self.subset_at(mode, ".*", &own, &other));
            }
        }
        gaps
    }

    fn dependent_schemas(&mut self, mode: Mode, sent: &Case<'a>, accepted: &Case<'a>) -> Vec<Gap> {
        let mut gaps = Vec::new();
        for (name, schema) in accepted.values("dependentSchemas").flat_map(Json::entries) {
            let own = sent.node(sent.values("dependentSchemas").map(|all| all.at(name)).collect());
            if !self.holds(mode, &own, &accepted.node(vec![schema])) {
                let doubt = format!("what `dependentSchemas` demands beside `{name}` changed");
                gaps.push(Gap::new(Kind::Unproven, doubt));
            }
        }
        gaps
    }

    fn property_names(&mut self, mode: Mode, sent: &Case<'a>, accepted: &Case<'a>) -> Option<Gap> {
        let (own, other) = (sent.subschemas("propertyNames"), accepted.subschemas("propertyNames"));
        let gaps = self.subset(mode, &own, &other);
        // Every key is a string, whatever its schema leaves unsaid.
        let is_about_strings = |gap: &&Gap| {
            !matches!(gap.kind, Kind::Type | Kind::Null) || gap.values.contains("a string")
        };
        let first = gaps.iter().find(is_about_strings)?;
        Some(Gap::new(Kind::Rule, format!("an object with a key that is {}", first.values)))
    }
}

/// The other names that a server took a property by, and no longer knows.
fn lost_aliases<'a>(sent: &Case<'a>, accepted: &Case<'a>) -> Vec<Gap> {
    let aliases = |case: &Case<'a>| -> Vec<_> {
        case.values("x-aliases").flat_map(Json::entries).map(|(alias, _)| alias).collect()
    };
    let (mut lost, kept) = (aliases(sent), aliases(accepted));
    lost.retain(|alias| !kept.contains(alias) && !accepted.declared().contains(alias));
    lost.into_iter().map(|alias| Gap::new(Kind::Refused, "present").at_property(alias)).collect()
}

fn refused_tag(property: &str, tag: &str) -> Gap {
    Gap::new(Kind::Enum, format!("`{tag}`")).at_property(property)
}

/// The values that are sent for the receiver's discriminator, and do not select its case.
fn unknown_tags(sent: &Case, accepted: &Case) -> Vec<Gap> {
    let mut gaps = Vec::new();
    for (name, known) in &accepted.tags {
        let Some(tags) = sent.texts_of(name) else {
            gaps.push(Gap::new(Kind::Enum, "text that selects no member").at_property(name));
            continue;
        };
        for tag in tags.into_iter().filter(|tag| !known.contains(tag)) {
            gaps.push(refused_tag(name, tag));
        }
    }
    gaps
}

fn dependent_required(sent: &Case, accepted: &Case, always_sent: &IndexSet<&str>) -> Vec<Gap> {
    let mut gaps = Vec::new();
    for (name, dependents) in accepted.values("dependentRequired").flat_map(Json::entries) {
        if is_never(&sent.property(name)) {
            continue;
        }
        for dependent in dependents.items() {
            let Some(needed) = dependent.as_str() else { continue };
            let is_sent_with_it = sent
                .values("dependentRequired")
                .any(|own| own.at(name).items().contains(dependent));
            if needed != name && !always_sent.contains(needed) && !is_sent_with_it {
                let values = format!("absent beside `{name}`");
                gaps.push(Gap::new(Kind::Required, values).at_property(needed));
            }
        }
    }
    gaps
}
