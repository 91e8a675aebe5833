//! Reads and judges documents without the product's help.

use std::fs;
use std::path::Path;

use serde_json::Value;

/// Each with its method, in capitals, and its path.
pub fn operations(document: &Value) -> impl Iterator<Item = (String, &str, &Value)> {
    document["paths"].as_object().into_iter().flatten().flat_map(|(path, item)| {
        let methods =
            ["get", "put", "post", "delete", "options", "head", "patch", "trace"].into_iter();
        methods.filter_map(|method| Some((method.to_uppercase(), path.as_str(), item.get(method)?)))
    })
}

pub fn resolved<'a>(document: &'a Value, value: &'a Value) -> &'a Value {
    value["$ref"].as_str().map_or(value, |reference| document.pointer(&reference[1..]).unwrap())
}

/// By the official OpenAPI 3.1 schema, with the part that checks Schema Objects too.
pub fn assert_valid_openapi(
    test_data: &Path,
    documents: impl IntoIterator<Item = (String, Value)>,
) {
    let schemas = ["schema-base", "schema", "dialect", "meta"].map(|name| {
        let text = fs::read_to_string(test_data.join(format!("suites/oas-3.1/schema/{name}.yaml")))
            .unwrap();
        serde_saphyr::from_str::<Value>(&text).unwrap()
    });
    let resources = schemas.iter().map(|schema| (schema["$id"].as_str().unwrap(), schema));
    let registry = jsonschema::Registry::new().extend(resources).unwrap().prepare().unwrap();
    let validator = jsonschema::options().with_registry(&registry).build(&schemas[0]).unwrap();

    let broken = serde_json::json!({ "openapi": "3.1.0", "info": { "title": "", "version": "" }, "components": { "schemas": { "A": { "type": "text" } } } });
    assert!(
        !validator.is_valid(&broken),
        "the official schema does not look inside Schema Objects"
    );
    let mut faults = Vec::new();
    for (name, document) in documents {
        let errors = validator.iter_errors(&document).take(3);
        faults.extend(errors.map(|error| {
            format!("{name} at {}: {:.200}", error.instance_path(), error.masked().to_string())
        }));
    }
    assert!(faults.is_empty(), "{}", faults.join("\n"));
}
