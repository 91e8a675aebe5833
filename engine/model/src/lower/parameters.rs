//! An operation's parameters, with those of its path item.

use super::naming::given_name;
use super::operations::name_of;
use super::{Lowerer, Outcome, Slot};
use crate::api::{Location, Parameter};
use crate::json::{Json, Object};
use crate::names::pascal;
use crate::schema::Conjunction;
use crate::walk::{placeholders, resolve};
use crate::wire::Placement;

impl<'d> Lowerer<'d, '_> {
    pub(super) fn parameters(
        &mut self,
        path: &str,
        holders: [&'d Object; 2],
        slot: &Slot,
    ) -> Outcome<Vec<Parameter<'d>>> {
        let mut parameters: Vec<Parameter> = Vec::new();
        for entry in holders
            .into_iter()
            .flat_map(|holder| holder.at("parameters").items())
            .filter_map(Json::as_object)
        {
            let Some(parameter) = self.parameter(entry, path, slot)? else { continue };
            let is_same = |other: &&mut Parameter| {
                other.location == parameter.location
                    && (other.name == parameter.name
                        || (other.location == Location::Header
                            && other.name.eq_ignore_ascii_case(parameter.name)))
            };
            match parameters.iter_mut().find(is_same) {
                Some(overridden) => *overridden = parameter,
                None => parameters.push(parameter),
            }
        }
        parameters.sort_by_key(|parameter| match parameter.location {
            Location::Path => {
                placeholders(path).position(|name| name == parameter.name).unwrap_or(0)
            }
            _ => usize::MAX,
        });
        Ok(parameters)
    }

    fn parameter(
        &mut self,
        entry: &'d Object,
        path: &str,
        slot: &Slot,
    ) -> Outcome<Option<Parameter<'d>>> {
        let object = resolve(self.root.at("components"), entry)?;
        let name = object.text("name").unwrap_or_default();
        let Placement { location, spelling, schema } = Placement::of(object);
        // OpenAPI leaves these two headers to the media types.
        if location == Location::Header
            && ["accept", "content-type"].iter().any(|header| name.eq_ignore_ascii_case(header))
        {
            return Ok(None);
        }
        if location == Location::Path && !placeholders(path).any(|placeholder| placeholder == name)
        {
            self.warnings.push(entry.diagnostic(format!(
                "the path {path} has no `{{{name}}}`, so this parameter is left out"
            )));
            return Ok(None);
        }

        // A contract writes a parameter's extensions on its schema, as it does a property's.
        let mut sdk_name = name;
        for holder in schema.as_object().into_iter().chain([object, entry]) {
            sdk_name = given_name(holder)?.unwrap_or(sdk_name);
        }
        let slot = name_of(entry, "Parameter").unwrap_or_else(|| slot.child(&pascal(sdk_name)));
        let ty = self.schema(&[schema], &slot)?;
        let mut docs = Conjunction::of(&[schema], self.components).checked()?.docs();
        docs.description =
            entry.text("description").or(object.text("description")).unwrap_or(docs.description);
        docs.deprecated |= object.at("deprecated").is_true();
        // A path has no way to spell null.
        let ty = if location == Location::Path { ty.not_null().clone() } else { ty };
        // The client's credentials can fill this header, so no single call has to.
        let is_credential =
            location == Location::Header && name.eq_ignore_ascii_case("authorization");
        let required = object.at("required").is_true() && !is_credential;
        Ok(Some(Parameter { name, sdk_name, location, required, spelling, ty, schema, docs }))
    }
}
