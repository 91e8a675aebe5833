//! Raw JSON, with its types printed.

use serde_json::{Value, json};

use super::{Printer, push};
use crate::describe::Linked;

impl Printer<'_> {
    pub fn fill(&self, linked: &Linked) -> Value {
        let mut json = linked.json.clone();
        // Under `$ref` and in a discriminator's mapping, a type stands for its address.
        let mut pending = vec![(&mut json, false)];
        while let Some((value, is_address)) = pending.pop() {
            let position =
                value.as_str().and_then(|text| text.strip_prefix('\0')?.parse::<usize>().ok());
            if let Some(node) = position.and_then(|position| linked.types.get(position)) {
                let mut schema = self.print(node);
                *value = if is_address { schema["$ref"].take() } else { schema };
                continue;
            }
            match value {
                Value::Array(items) => pending.extend(items.iter_mut().map(|item| (item, false))),
                Value::Object(entries) => {
                    let is_discriminator =
                        entries.get("propertyName").is_some_and(Value::is_string);
                    pending.extend(entries.iter_mut().map(|(key, inner)| {
                        (
                            inner,
                            is_address || key == "$ref" || (is_discriminator && key == "mapping"),
                        )
                    }));
                }
                _ => {}
            }
        }
        json
    }

    /// A keyword that the type has printed too applies beside that one.
    pub(super) fn add_keywords(&self, schema: &mut Value, linked: &Linked) {
        let Value::Object(keywords) = self.fill(linked) else { return };
        for (keyword, value) in keywords {
            match schema.get(&keyword) {
                Some(own) if *own == value => {}
                Some(own) if *own != json!({}) => push(schema, "allOf", json!({ keyword: value })),
                _ => schema[keyword] = value,
            }
        }
    }
}
