//! References, and the keywords that apply other schemas to the same value.

use wireterms_model::schema::{Conjunction, Discriminator, is_null};
use wireterms_model::{Json, quote};

use super::Request;
use super::body::{Body, choices};
use super::objects::property;
use super::site::Site;

impl<'d> Body<'_, '_, 'd> {
    pub fn reference(&mut self, schema: &'d Json, site: &Site, from_subtype: bool) {
        let Some(target) = self.generator.context.sdk.api.referenced(schema) else { return };
        let is_extended = from_subtype || !schema.at("properties").is_null();
        let as_base = is_extended && self.generator.graph.is_own_base(target);
        let function =
            self.generator.function(Request { schema: target, view: self.view, as_base }, "Part");
        self.call(&function, site);
    }

    /// Under a new name, because the compiler has narrowed the old one.
    pub fn same_value(&mut self, schema: &'d Json, site: &Site) {
        let alias = self.variable("v");
        self.after(&format!("const {alias}: rt.Any = {};", site.value), |body| {
            body.check(schema, &site.renamed(alias))
        });
    }

    pub fn composition(&mut self, schema: &'d Json, site: &Site, as_base: bool) {
        let members = schema.at("allOf").items();
        if !members.is_empty() {
            let exempt = self.exemptions(schema);
            let outer = std::mem::replace(&mut self.exempt, exempt);
            // One reference in an `allOf` only annotates it. With more beside it, this is a subtype.
            let is_subtype = members.len() > 1
                || !schema.at("properties").is_null()
                || self.generator.graph.is_component(schema);
            for member in members {
                if is_subtype && member.entries().count() == 1 && !member.at("$ref").is_null() {
                    self.reference(member, site, true);
                } else {
                    self.same_value(member, site);
                }
            }
            self.exempt = outer;
        }
        for keyword in ["anyOf", "oneOf"]
            .into_iter()
            .filter(|keyword| !as_base && !schema.at(keyword).is_null())
        {
            self.union(schema, keyword, site);
        }
        if !schema.at("not").is_null() {
            let passes = self.passes(schema.at("not"), site);
            self.fail_if(&passes, schema, site, "not", "");
        }
        if !schema.at("if").is_null() {
            let passes = self.passes(schema.at("if"), site);
            self.block(&format!("if ({passes})"), |body| body.same_value(schema.at("then"), site));
            self.block(&format!("if (!{passes})"), |body| body.same_value(schema.at("else"), site));
        }
    }

    fn passes(&mut self, schema: &'d Json, site: &Site) -> String {
        format!("rt.passes({}, {}, {})", self.function(schema), site.value, site.depth())
    }

    fn union(&mut self, schema: &'d Json, keyword: &str, site: &Site) {
        let members = schema.at(keyword).items();

        let others: Vec<_> = members.iter().filter(|member| !is_null(member)).collect();
        if let ([inner], 2) = (&others[..], members.len())
            && (keyword == "anyOf" || self.refuses_null(inner))
        {
            self.block(&format!("if ({} !== null)", site.value), |body| {
                body.same_value(inner, site)
            });
        } else if let Some((name, tags)) =
            self.declared_tags(schema, members).or_else(|| self.constant_tags(members))
        {
            self.tagged(schema, name, &tags, members, site);
        } else {
            let checks: Vec<_> = members.iter().map(|member| self.function(member)).collect();
            self.line(&format!(
                "rt.union({}, {}, {}, \"{keyword}\", [{}]);",
                site.path(),
                site.value,
                site.depth(),
                checks.join(", ")
            ));
        }
    }

    fn refuses_null(&self, schema: &'d Json) -> bool {
        let whole = self.generator.graph.whole(schema);
        whole.values("type").any(|given| given.as_str().is_some_and(|name| name != "null"))
    }

    fn tagged(
        &mut self,
        schema: &Json,
        name: &str,
        tags: &[Vec<&str>],
        members: &'d [Json],
        site: &Site,
    ) {
        let (object, tag) = (self.variable("v"), self.variable("tag"));
        self.line(&format!("const {object}: rt.Any = {};", site.value));
        self.fail_if(&format!("!rt.isObject({object})"), schema, site, "type", "an object");
        self.block("else", |body| {
            body.line(&format!("const {tag} = {};", property(&object, name)));
            let at_tag = site.child(tag.clone(), quote(name));
            body.fail_if(&format!("{tag} === undefined"), schema, &at_tag, "required", "");
            for (own, member) in tags.iter().zip(members) {
                let tests: Vec<_> =
                    own.iter().map(|each| format!("{tag} === {}", quote(each))).collect();
                let function = body.function(member);
                body.block(&format!("else if ({})", tests.join(" || ")), |body| {
                    body.call(&function, &site.renamed(object.clone()))
                });
            }
            let all = choices(tags.iter().flatten().map(|tag| quote(tag)).collect());
            body.line(&format!("else {}", Self::failure(schema, &at_tag, "enum", &all)));
        });
    }

    /// A property that every member requires, with values that no two share. It changes no verdict.
    fn constant_tags(&self, members: &'d [Json]) -> Option<(&'d str, Vec<Vec<&'d str>>)> {
        let api = self.generator.context.sdk.api;
        let members: Vec<_> =
            members.iter().map(|member| api.referenced(member).unwrap_or(member)).collect();
        members.first()?.at("properties").entries().find_map(|(name, _)| {
            let tags = members.iter().map(|member| {
                let is_required = member.at("type").as_str() == Some("object")
                    && member.at("required").items().contains(&name.into());
                let own = Conjunction::of_merged(member.at("properties").at(name).as_object()?);
                if is_required { own.listed_strings() } else { None }
            });
            Some((name, distinct(tags.collect::<Option<_>>()?)?))
        })
    }

    /// OpenAPI's discriminator picks the member, even where the members' schemas overlap.
    fn declared_tags(
        &self,
        schema: &'d Json,
        members: &'d [Json],
    ) -> Option<(&'d str, Vec<Vec<&'d str>>)> {
        let holder = schema.as_object()?;
        let discriminator = Discriminator::of(holder)?;
        let tags =
            discriminator.deciding_tags(holder, members, self.generator.context.sdk.api.schemas)?;
        Some((discriminator.property, tags))
    }
}

fn distinct(tags: Vec<Vec<&str>>) -> Option<Vec<Vec<&str>>> {
    let mut seen = std::collections::HashSet::new();
    if tags.iter().flatten().all(|tag| seen.insert(*tag)) { Some(tags) } else { None }
}
