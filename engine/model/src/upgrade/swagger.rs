//! Swagger 2.0's layout in OpenAPI 3's. Schemas are left to the pass that follows.

use crate::diagnostic::Diagnostic;
use crate::json::{Json, Object};
use crate::walk::{operations_mut, path_items_mut, resolve};

const FORM: &str = "application/x-www-form-urlencoded";
const MULTIPART: &str = "multipart/form-data";

pub(super) fn convert(root: &mut Object) -> Result<(), Diagnostic> {
    let consumes = take_list(root, "consumes");
    let produces = take_list(root, "produces");
    let servers = servers(root);
    // Shared bodies and responses depend on each operation's media types, so those are copied from here.
    let originals = Json::from(
        root.object_mut("components")
            .map(|components| {
                let copies = ["parameters", "responses"]
                    .map(|section| (section.to_owned(), components.at(section).clone()));
                let mut originals = Object::default();
                originals.extend(copies);
                originals
            })
            .unwrap_or_default(),
    );

    for (_, item) in path_items_mut(root, "paths") {
        let shared = take_payload_parameters(item, &originals)?;
        for operation in operations_mut(item) {
            operation.take("schemes");
            let own_consumes = take_list(operation, "consumes");
            let own_produces = take_list(operation, "produces");
            let mut payload = take_payload_parameters(operation, &originals)?;
            let inherited = shared
                .iter()
                .filter(|each| !payload.iter().any(|own| own.at("name") == each.at("name")));
            payload.extend(inherited.cloned().collect::<Vec<_>>());
            if let Some(body) = request_body(
                payload,
                if own_consumes.is_empty() { &consumes } else { &own_consumes },
            ) {
                operation.set("requestBody", body);
            }
            let differs = !own_produces.is_empty() && own_produces != produces;
            for each in operation.children_mut("responses") {
                if differs && each.contains_key("$ref") {
                    *each = resolve(&originals, each)?.clone();
                }
                response(each, if differs { &own_produces } else { &produces });
            }
        }
    }

    if let Some(components) = root.object_mut("components") {
        if let Some(parameters) = components.object_mut("parameters") {
            parameters.retain(|_, each| {
                !each
                    .as_object()
                    .is_some_and(|each| resolve(&originals, each).is_ok_and(is_payload))
            });
        }
        components.children_mut("parameters").for_each(parameter);
        components.children_mut("responses").for_each(|each| response(each, &produces));
        components.children_mut("securitySchemes").for_each(oauth_flows);
    }
    if !servers.is_empty() {
        let after_info = root.get_index_of("info").map_or(0, |index| index + 1);
        root.take("servers");
        let position = after_info.min(root.len());
        root.shift_insert(position, "servers".to_owned(), servers.into());
    }
    Ok(())
}

fn take_list(object: &mut Object, key: &str) -> Vec<String> {
    let value = object.take(key).unwrap_or_default();
    value.items().iter().chain([&value]).filter_map(Json::as_str).map(str::to_owned).collect()
}

fn servers(root: &mut Object) -> Vec<Json> {
    let mut schemes = take_list(root, "schemes");
    let host = take_list(root, "host").pop().filter(|host| !host.is_empty());
    let base = take_list(root, "basePath").pop().unwrap_or_default();
    if schemes.is_empty() {
        schemes.push("https".to_owned());
    }
    // Clients take the first server, which should be the encrypted one.
    schemes.sort_by_key(|scheme| scheme != "https");
    let urls = match host {
        Some(host) => schemes.iter().map(|scheme| format!("{scheme}://{host}{base}")).collect(),
        None if base.is_empty() => Vec::new(),
        None => vec![base],
    };
    urls.into_iter().map(|url| Object::default().with("url", url).into()).collect()
}

fn is_payload(parameter: &Object) -> bool {
    matches!(parameter.text("in"), Some("body" | "formData"))
}

/// Removes the parameters that make up the body, and converts the others.
fn take_payload_parameters(
    holder: &mut Object,
    originals: &Json,
) -> Result<Vec<Object>, Diagnostic> {
    let Some(Json::Array(parameters)) = holder.get_mut("parameters") else { return Ok(Vec::new()) };
    let mut payload = Vec::new();
    for mut each in std::mem::take(parameters) {
        match each.as_object().map(|each| resolve(originals, each)).transpose()? {
            Some(resolved) if is_payload(resolved) => payload.push(resolved.clone()),
            _ => {
                if let Some(object) = each.as_object_mut() {
                    parameter(object);
                }
                parameters.push(each);
            }
        }
    }
    if parameters.is_empty() {
        holder.take("parameters");
    }
    Ok(payload)
}

/// Takes the schema keywords that Swagger puts directly on a parameter or a header.
pub(super) fn take_schema(object: &mut Object) -> Object {
    const KEYWORDS: [&str; 17] = [
        "type",
        "format",
        "items",
        "default",
        "maximum",
        "exclusiveMaximum",
        "minimum",
        "exclusiveMinimum",
        "maxLength",
        "minLength",
        "pattern",
        "maxItems",
        "minItems",
        "uniqueItems",
        "enum",
        "multipleOf",
        "x-nullable",
    ];
    let mut schema = object.split_off_keys(|key| KEYWORDS.contains(&key));
    if let Some(items) = schema.object_mut("items") {
        items.take("collectionFormat");
    }
    if !schema.contains_key("type") {
        schema.set("type", "string");
    }
    schema
}

/// The `style` and `explode` that a list's `collectionFormat` means.
fn take_list_style(parameter: &mut Object) -> Object {
    let format = parameter.take("collectionFormat").unwrap_or_default();
    let styled = |style: &str, explode: bool| {
        Object::default().with("style", style).with("explode", explode)
    };
    if parameter.text("type") != Some("array")
        || !matches!(parameter.text("in"), Some("query" | "formData"))
    {
        return Object::default();
    }
    match format.as_str() {
        Some("multi") => styled("form", true),
        Some("ssv") => styled("spaceDelimited", false),
        Some("pipes") => styled("pipeDelimited", false),
        // OpenAPI 3 has no style for tabs.
        Some("tsv") => styled("form", false).with("x-delimiter", "\t"),
        _ => styled("form", false),
    }
}

fn parameter(parameter: &mut Object) {
    if !parameter.contains_key("$ref") && !parameter.contains_key("schema") {
        let mut style = take_list_style(parameter);
        parameter.extend(style.drain(..));
        let schema = take_schema(parameter);
        parameter.set("schema", schema);
    }
}

fn content(media: &Object, media_types: &[String]) -> Object {
    let mut content = Object::default();
    content.extend(media_types.iter().map(|media_type| (media_type.clone(), media.clone().into())));
    if content.is_empty() {
        let is_file = media.at("schema").at("type").as_str() == Some("file");
        content.set(
            if is_file { "application/octet-stream" } else { "application/json" },
            media.clone(),
        );
    }
    content
}

fn request_body(mut payload: Vec<Object>, consumes: &[String]) -> Option<Object> {
    if let Some(index) = payload.iter().position(|each| each.text("in") == Some("body")) {
        let mut parameter = payload.swap_remove(index);
        let media = parameter.split_off_keys(|key| key == "schema");
        let body = parameter.split_off_keys(|key| {
            matches!(key, "description" | "required") || key.starts_with("x-")
        });
        return Some(body.with("content", content(&media, consumes)));
    }

    let mut schema = Object::placed(payload.first()?.place.clone()).with("type", "object");
    let mut media = Object::default();
    let mut has_file = false;
    for mut field in payload {
        let name = field.at("name").scalar_text().unwrap_or_default().to_owned();
        let is_file = [field.at("type"), field.at("items").at("type")]
            .iter()
            .any(|kind| kind.as_str() == Some("file"));
        has_file |= is_file;
        let style = take_list_style(&mut field);
        if !style.is_empty() && !is_file {
            media.section("encoding").set(&name, style);
        }
        if field.at("required").is_true() {
            schema.push("required", name.as_str());
        }
        let mut property = take_schema(&mut field);
        property.extend(field.shift_remove_entry("description"));
        schema.section("properties").set(&name, property);
    }
    let is_required = schema.contains_key("required");
    media.shift_insert(0, "schema".to_owned(), schema.into());
    let is_multipart = has_file
        || (consumes.iter().any(|each| each == MULTIPART)
            && !consumes.iter().any(|each| each == FORM));
    let content = Object::default().with(if is_multipart { MULTIPART } else { FORM }, media);
    Some(Object::default().with("required", is_required).with("content", content))
}

fn response(response: &mut Object, produces: &[String]) {
    response.children_mut("headers").for_each(parameter);
    let examples = response.take("examples").unwrap_or_default();
    if !response.at("schema").is_null() {
        let mut content = content(&response.split_off_keys(|key| key == "schema"), produces);
        for (media_type, example) in examples.entries() {
            if let Some(media) = content.object_mut(media_type) {
                media.set("example", example.clone());
            }
        }
        response.set("content", content);
    } else if !examples.is_null() {
        for (media_type, example) in examples.entries() {
            response.section("content").section(media_type).set("example", example.clone());
        }
    }
}

fn oauth_flows(scheme: &mut Object) {
    let Some(flow) = scheme.take("flow") else { return };
    let (name, urls): (_, &[_]) = match flow.as_str() {
        Some("implicit") => ("implicit", &["authorizationUrl"]),
        Some("password") => ("password", &["tokenUrl"]),
        Some("application") => ("clientCredentials", &["tokenUrl"]),
        _ => ("authorizationCode", &["authorizationUrl", "tokenUrl"]),
    };
    let settings = scheme.split_off_keys(|key| key == "scopes" || urls.contains(&key));
    scheme.section("flows").set(name, settings);
}
