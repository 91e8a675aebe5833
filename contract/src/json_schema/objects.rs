use serde_json::{Map, Value, json};

use super::{Hook, Printer};
use crate::describe::{Extra, ObjectNode};

impl Printer<'_> {
    pub(super) fn object(&self, node: &ObjectNode) -> Value {
        let mut schema = json!({ "type": "object" });
        let required = node.properties.iter().filter(|property| property.required);
        let required: Vec<_> = required.map(|property| property.name).collect();
        if !required.is_empty() {
            schema["required"] = required.into();
        }
        if !matches!(node.extra, Extra::Collected { .. }) || !node.properties.is_empty() {
            let properties = node
                .properties
                .iter()
                .map(|property| (property.name.to_owned(), self.print(&property.node)));
            schema["properties"] = Map::from_iter(properties).into();
        }
        match &node.extra {
            Extra::Ignored => {}
            Extra::Refused => schema["additionalProperties"] = false.into(),
            Extra::Collected { key, value } => {
                schema["additionalProperties"] = self.print(value);
                if let Some(key) = key {
                    let declared: Vec<_> =
                        node.properties.iter().map(|property| property.name).collect();
                    let key = self.print(key);
                    schema["propertyNames"] = if declared.is_empty() {
                        key
                    } else {
                        json!({ "anyOf": [key, { "enum": declared }] })
                    };
                }
            }
        }
        for (alias, name) in &node.aliases {
            schema["x-aliases"][alias] = json!(name);
        }
        let forbidden = node.forbidden.iter().chain(node.aliases.iter().map(|(alias, _)| alias));
        let present: Vec<_> = forbidden.map(|name| json!({ "required": [name] })).collect();
        if !present.is_empty() && !matches!(node.extra, Extra::Refused) {
            schema["not"] = json!({ "anyOf": present });
        }
        for refinement in &node.refinements {
            self.add_refinement(&mut schema, refinement, Hook::RefinePart);
        }
        schema
    }
}
