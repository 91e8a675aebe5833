//! Objects.
//!
//! One convention applies: a name that only the receiver declares is taken not to be sent, unless
//! the sender is a map. Otherwise every new optional property would be a break.

use indexmap::IndexSet;
use wireterms_model::schema::says_nothing;
use wireterms_model::{Json, Object};

use super::cases::{Case, Node};
use super::scalars::counts;
use super::values::matches;
use super::{Comparer, Gap, Kind, Mode};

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
    fn is_hidden(&self, name: &str, mode: Mode) -> bool {
        self.all.property(name).is_hidden(mode.direction)
    }

    pub fn property(&self, name: &str) -> Node<'a> {
        let (mut schemas, mut is_evaluated) = (Vec::new(), false);
        for part in self.all.parts() {
            let start = schemas.len();
            schemas.extend(part.at("properties").as_object().and_then(|all| all.get(name)));
            let patterns = part
                .at("patternProperties")
                .entries()
                .filter(|(pattern, _)| matches(pattern, name).unwrap_or(true));
            schemas.extend(patterns.map(|(_, schema)| schema));
            schemas.extend(part.get("additionalProperties").filter(|_| schemas.len() == start));
            is_evaluated |= schemas.len() > start;
        }
        self.node(if is_evaluated {
            schemas
        } else {
            self.values("unevaluatedProperties").collect()
        })
    }

    /// Whether any name is as good as another to it.
    pub fn is_map(&self) -> bool {
        let is_typed = |schema: &Json| !says_nothing(schema) && *schema != Json::Bool(false);
        let has_names =
            self.values("properties").any(|properties| properties.entries().next().is_some())
                || self.has("required");
        !has_names
            || self.has("patternProperties")
            || self.values("additionalProperties").any(is_typed)
    }

    /// The schemas of a key that is not declared, and matches `pattern` or else none of the patterns.
    fn other_keys(&self, pattern: Option<&str>) -> Node<'a> {
        let own = |part: &'a Object| match (pattern, part.at("patternProperties").as_object()) {
            // It may match one of this part's patterns too, and then `additionalProperties` does not apply.
            (Some(pattern), Some(patterns)) => patterns.get(pattern),
            _ => part.get("additionalProperties"),
        };
        let schemas: Vec<_> = self.all.parts().filter_map(own).collect();
        self.node(if schemas.is_empty() && pattern.is_none() {
            self.values("unevaluatedProperties").collect()
        } else {
            schemas
        })
    }

    fn patterns(&self) -> IndexSet<&'a str> {
        self.values("patternProperties")
            .flat_map(Json::entries)
            .map(|(pattern, _)| pattern)
            .collect()
    }

    fn sizes(&self, mode: Mode) -> [f64; 2] {
        let is_closed = !self.has("patternProperties") && is_never(&self.other_keys(None));
        let most = if is_closed { self.declared().len() as f64 } else { f64::INFINITY };
        [
            self.least("minProperties").max(self.required(mode).len() as f64),
            self.most("maxProperties").min(most),
        ]
    }
}

pub fn is_never(node: &Node) -> bool {
    let refuses_all = |refused: &Json| !refused.is_null() && says_nothing(refused);
    node.schemas.iter().any(|schema| **schema == Json::Bool(false) || refuses_all(schema.at("not")))
}

impl<'a> Comparer<'a> {
    pub(super) fn objects(&mut self, mode: Mode, sent: &Case<'a>, accepted: &Case<'a>) -> Vec<Gap> {
        let (declared, always) = (sent.declared(), sent.required(mode));
        let missing = accepted.required(mode).into_iter().filter(|name| !always.contains(name));
        let mut gaps: Vec<_> = missing
            .map(|name| Gap::new(Kind::Required, "absent").at(&format!(".{name}")))
            .collect();

        let is_open = mode.is_strict || sent.is_map();
        let theirs =
            accepted.declared().into_iter().filter(|name| is_open && !declared.contains(name));
        let names: Vec<_> = declared
            .iter()
            .copied()
            .chain(theirs)
            .filter(|name| !sent.is_hidden(name, mode))
            .collect();
        for name in &names {
            let (step, own, other) =
                (format!(".{name}"), sent.property(name), accepted.property(name));
            let texts =
                sent.tags.iter().any(|(tag, _)| tag == name).then(|| sent.texts_of(name)).flatten();
            match texts {
                _ if is_never(&own) => {}
                _ if is_never(&other) => gaps.push(Gap::new(Kind::Refused, "present").at(&step)),
                Some(texts) => {
                    let lacking = texts.into_iter().filter(|text| {
                        other.accepts(&Json::from(*text), mode.is_strict, 0) != Some(true)
                    });
                    gaps.extend(
                        lacking.map(|text| Gap::new(Kind::Enum, format!("`{text}`")).at(&step)),
                    );
                }
                None => gaps.extend(self.under(mode, &step, &own, &other)),
            }
        }
        for (name, tags) in &accepted.tags {
            let lacking = sent.texts_of(name).map(|texts| {
                texts
                    .into_iter()
                    .filter(|text| !tags.contains(text))
                    .map(|text| format!("`{text}`"))
                    .collect()
            });
            let lacking: Vec<_> =
                lacking.unwrap_or_else(|| vec!["text that selects no member".to_owned()]);
            gaps.extend(
                lacking
                    .into_iter()
                    .map(|values| Gap::new(Kind::Enum, values).at(&format!(".{name}"))),
            );
        }
        gaps.extend(self.other_keys(mode, sent, accepted));
        let limits = [accepted.least("minProperties"), accepted.most("maxProperties")];
        gaps.extend(counts(
            sent.sizes(mode),
            limits,
            ["an object of fewer", "an object of more"],
            " properties",
        ));
        gaps.extend(self.dependencies(mode, sent, accepted, &always));
        gaps
    }

    fn other_keys(&mut self, mode: Mode, sent: &Case<'a>, accepted: &Case<'a>) -> Vec<Gap> {
        let (own_patterns, their_patterns) = (sent.patterns(), accepted.patterns());
        let mut gaps = Vec::new();
        for class in own_patterns.iter().copied().map(Some).chain([None]) {
            let own = sent.other_keys(class);
            if is_never(&own) {
                continue;
            }
            // Such a key may also match any pattern that the sender does not have.
            let mut schemas = Vec::new();
            for part in accepted.all.parts() {
                let patterns = part.at("patternProperties");
                let applying = patterns.entries().filter(|(pattern, _)| {
                    Some(*pattern) == class || !own_patterns.contains(pattern)
                });
                schemas.extend(applying.map(|(_, schema)| schema));
                schemas.extend(
                    part.get("additionalProperties")
                        .filter(|_| class.is_none_or(|pattern| patterns.at(pattern).is_null())),
                );
            }
            if !accepted.has("additionalProperties")
                && class.is_none_or(|pattern| !their_patterns.contains(pattern))
            {
                schemas.extend(accepted.values("unevaluatedProperties"));
            }
            match accepted.node(schemas) {
                other if is_never(&other) => {
                    gaps.push(Gap::new(Kind::Refused, "an object with undeclared properties"))
                }
                other => gaps.extend(self.under(mode, ".*", &own, &other)),
            }
        }
        gaps
    }

    fn dependencies(
        &mut self,
        mode: Mode,
        sent: &Case<'a>,
        accepted: &Case<'a>,
        always: &IndexSet<&str>,
    ) -> Vec<Gap> {
        let mut gaps = Vec::new();
        for (name, needed) in accepted
            .values("dependentRequired")
            .flat_map(Json::entries)
            .filter(|(name, _)| !is_never(&sent.property(name)))
        {
            let is_given = |other: &&Json| {
                other.as_str().is_some_and(|text| text == name || always.contains(text))
                    || sent
                        .values("dependentRequired")
                        .any(|own| own.at(name).items().contains(other))
            };
            let lacking =
                needed.items().iter().filter(|other| !is_given(other)).filter_map(Json::as_str);
            gaps.extend(lacking.map(|other| {
                Gap::new(Kind::Required, format!("absent beside `{name}`")).at(&format!(".{other}"))
            }));
        }
        let strict = Mode { is_strict: true, ..mode };
        for (name, schema) in accepted.values("dependentSchemas").flat_map(Json::entries) {
            let own = sent.node(sent.values("dependentSchemas").map(|all| all.at(name)).collect());
            if !self.holds(strict, &own, &accepted.node(vec![schema])) {
                gaps.push(Gap::new(
                    Kind::Unproven,
                    format!("what `dependentSchemas` demands beside `{name}` changed"),
                ));
            }
        }
        let [own, other] =
            [sent, accepted].map(|case| case.node(case.values("propertyNames").collect()));
        let lacking = self.subset(strict, &own, &other);
        // Every key is a string, whatever its schema leaves unsaid.
        let is_real = |gap: &&Gap| {
            !matches!(gap.kind, Kind::Type | Kind::Null) || gap.values.contains("a string")
        };
        gaps.extend(lacking.iter().find(is_real).map(|gap| {
            Gap::new(Kind::Rule, format!("an object with a key that is {}", gap.values))
        }));
        gaps
    }
}
