//! What the schema of a `text/event-stream` describes. OpenAPI 3.1 does not say, so documents differ.

use super::Outcome;
use super::conjunction::Conjunction;
use crate::api::EventForm;
use crate::json::Json;

const FIELDS: [&str; 4] = ["data", "event", "id", "retry"];

/// The form of the events, and the schema of what a caller gets for each.
pub(super) fn form<'d>(media: &'d Json, components: &'d Json) -> Outcome<(EventForm, &'d Json)> {
    let schema =
        Some(media.at("itemSchema")).filter(|item| !item.is_null()).unwrap_or(media.at("schema"));
    let all = Conjunction::of(&[schema], components)?;
    let is_text = all.types().is_some_and(|types| types.contains(&"string"));
    if is_text || all.structural_parts().next().is_none() {
        return Ok((EventForm::Text, schema));
    }
    if is_event(&all) {
        let properties: Vec<_> = all.values("properties").flat_map(Json::entries).collect();
        return Ok(match properties[..] {
            [(_, data)] if !data.at("contentSchema").is_null() => {
                (EventForm::Json, data.at("contentSchema"))
            }
            _ => (EventForm::Whole, schema),
        });
    }
    let first_member = all.open_union().and_then(|(_, members)| members.items().first());
    let first_member =
        first_member.map(|member| Conjunction::of(&[member], components)).transpose()?;
    Ok((
        if first_member.as_ref().is_some_and(is_event) {
            EventForm::Whole
        } else {
            EventForm::Json
        },
        schema,
    ))
}

fn is_event(schema: &Conjunction) -> bool {
    let names = || schema.values("properties").flat_map(Json::entries).map(|(name, _)| name);
    names().any(|name| name == "data") && names().all(|name| FIELDS.contains(&name))
}
