//! What the schema of a `text/event-stream` describes. OpenAPI 3.1 does not say, so documents differ.

use crate::api::EventForm;
use crate::json::Json;
use crate::schema::Conjunction;

const FIELDS: [&str; 4] = ["data", "event", "id", "retry"];

/// The form of the events, and the schema of what a caller gets for each.
pub(super) fn form<'d>(schema: &'d Json, components: &'d Json) -> (EventForm, &'d Json) {
    let all = Conjunction::of(&[schema], components);
    let is_text = all.declared_types().is_some_and(|types| types.contains(&"string"));
    if is_text || all.structural_parts().next().is_none() {
        return (EventForm::Text, schema);
    }
    if is_event(&all) {
        let properties: Vec<_> = all.values("properties").flat_map(Json::entries).collect();
        return match properties[..] {
            [(_, data)] if !data.at("contentSchema").is_null() => {
                (EventForm::Json, data.at("contentSchema"))
            }
            _ => (EventForm::Whole, schema),
        };
    }
    let first_member = all.open_union().and_then(|(_, members)| members.items().first());
    if first_member.is_some_and(|member| is_event(&Conjunction::of(&[member], components))) {
        (EventForm::Whole, schema)
    } else {
        (EventForm::Json, schema)
    }
}

fn is_event(schema: &Conjunction) -> bool {
    let names = || schema.values("properties").flat_map(Json::entries).map(|(name, _)| name);
    names().any(|name| name == "data") && names().all(|name| FIELDS.contains(&name))
}
