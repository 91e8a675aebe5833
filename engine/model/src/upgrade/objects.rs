//! Repairs that need only the object at hand.

use super::Upgrader;
use super::swagger::take_schema;
use crate::diagnostic::Diagnostic;
use crate::json::{Json, Object};
use crate::walk::{Kind, METHODS};

impl Upgrader<'_> {
    pub(super) fn object(&mut self, kind: Kind, object: &mut Object) -> Result<(), Diagnostic> {
        if kind.section().is_some() && object.contains_key("$ref") {
            object.retain(|key, _| {
                matches!(key.as_str(), "$ref" | "summary" | "description") || key.starts_with("x-")
            });
            return Ok(());
        }
        match kind {
            Kind::Document => self.document(object),
            Kind::Info => self.info(object),
            Kind::Server => self.server(object),
            Kind::Tag => self.default_text(object, "name", "unnamed"),
            Kind::PathItem => self.path_item(object),
            Kind::Operation => self.operation(object)?,
            Kind::Parameter => self.parameter(object)?,
            Kind::Header => self.serialised(object, &["simple"]),
            Kind::RequestBody | Kind::Response => self.message(kind, object),
            Kind::MediaType => self.examples(object),
            Kind::Link => {
                for value in
                    object.object_mut("parameters").into_iter().flat_map(|each| each.values_mut())
                {
                    *value = value.as_str().map_or_else(|| value.to_string(), str::to_owned).into();
                }
            }
            Kind::Example if object.contains_key("value") => {
                self.set_aside(object, "externalValue", "cannot stand beside `value`");
            }
            _ => {}
        }
        if object.at("externalDocs").as_object().is_some_and(|docs| docs.text("url").is_none())
            && !matches!(kind, Kind::Map(_))
        {
            self.set_aside(object, "externalDocs", "has no `url`");
        }
        Ok(())
    }

    fn default_text(&mut self, object: &mut Object, key: &str, default: &str) {
        if object.at(key).scalar_text().is_none() {
            self.warnings.push(
                object.diagnostic(format!("`{key}` is missing; it is taken to be \"{default}\"")),
            );
            object.set(key, default);
        }
    }

    fn document(&mut self, root: &mut Object) {
        if root.at("info").is_null() {
            let info = Object::placed(root.place.clone());
            root.set("info", info);
        }
        // Every schema is now in OpenAPI 3.1's own dialect.
        root.take("jsonSchemaDialect");
        if ["paths", "components", "webhooks"].iter().all(|key| root.at(key).is_null()) {
            self.warnings
                .push(root.diagnostic("the document has no `paths`, `components` or `webhooks`"));
            root.section("paths");
        }
        let Some(paths) = root.object_mut("paths") else { return };
        let relative: Vec<_> = paths
            .keys()
            .filter(|path| !path.starts_with('/') && !path.starts_with("x-"))
            .cloned()
            .collect();
        for path in relative {
            self.warn(paths, &path, format!("the path `{path}` should start with `/`"));
            // A fragment keeps both when the path is also there with its slash; it is never sent.
            let mut candidates = (0..).map(|repeats| format!("/{path}{}", "#".repeat(repeats)));
            let absolute =
                candidates.find(|candidate| !paths.contains_key(candidate)).unwrap_or_default();
            let item = paths.take(&path).unwrap_or_default();
            paths.insert(absolute, item);
        }
    }

    fn info(&mut self, info: &mut Object) {
        self.default_text(info, "title", "API");
        self.default_text(info, "version", "0.0.0");
        let allowed: [(_, &[_]); 2] =
            [("contact", &["name", "url", "email"]), ("license", &["name", "identifier", "url"])];
        for (key, keys) in allowed {
            let is_allowed = |(key, value): (&str, &Json)| {
                key.starts_with("x-") || (keys.contains(&key) && value.as_str().is_some())
            };
            let part = info.at(key);
            let is_valid = part.as_object().is_some()
                && part.entries().all(is_allowed)
                && (key == "contact" || !part.at("name").is_null());
            if !is_valid && !part.is_null() {
                self.set_aside(info, key, "is not in OpenAPI's form");
            }
        }
        if let Some(license) =
            info.object_mut("license").filter(|license| license.contains_key("identifier"))
        {
            self.set_aside(license, "url", "cannot stand beside `identifier`");
        }
    }

    fn server(&mut self, server: &mut Object) {
        self.default_text(server, "url", "/");
        for variable in server.children_mut("variables") {
            let choices: Vec<_> = variable
                .at("enum")
                .items()
                .iter()
                .filter_map(Json::scalar_text)
                .map(Json::from)
                .collect();
            let default = variable
                .at("default")
                .scalar_text()
                .map(Json::from)
                .or_else(|| choices.first().cloned());
            if default.is_none() {
                variable.set("x-required", true);
            }
            variable.set("default", default.unwrap_or_else(|| "".into()));
            if choices.is_empty() {
                self.set_aside(variable, "enum", "has no values");
            } else {
                variable.set("enum", choices);
            }
        }
    }

    fn path_item(&mut self, item: &mut Object) {
        let is_miscased = |key: &&String| {
            METHODS.iter().any(|method| key.eq_ignore_ascii_case(method) && key != method)
        };
        for key in item.keys().filter(is_miscased).cloned().collect::<Vec<_>>() {
            let method = key.to_ascii_lowercase();
            if !item.contains_key(&method) {
                self.warn(item, &key, format!("`{key}` should be `{method}`"));
                let operation = item.take(&key).unwrap_or_default();
                item.insert(method, operation);
            }
        }
    }

    fn operation(&mut self, operation: &mut Object) -> Result<(), Diagnostic> {
        if let Some(Json::Array(tags)) = operation.get_mut("tags") {
            *tags = tags.iter().filter_map(Json::scalar_text).map(Json::from).collect();
        }
        let Some(responses) = operation.object_mut("responses") else { return Ok(()) };
        let is_status = |key: &str| match key.as_bytes() {
            [b'1'..=b'5', b'X', b'X'] | [b'1'..=b'5', b'0'..=b'9', b'0'..=b'9'] => true,
            _ => key == "default",
        };
        let odd: Vec<_> = responses
            .keys()
            .filter(|key| !is_status(key) && !key.starts_with("x-"))
            .cloned()
            .collect();
        for key in odd {
            let readings = [key.trim().to_uppercase(), key.trim().to_lowercase()];
            match readings
                .into_iter()
                .find(|reading| is_status(reading) && !responses.contains_key(reading))
            {
                Some(status) => {
                    let response = responses.take(&key).unwrap_or_default();
                    responses.insert(status, response);
                }
                None => self.set_aside(responses, &key, "is not a status"),
            }
        }
        if !responses.keys().any(|key| is_status(key)) {
            operation.take("responses");
        }
        Ok(())
    }

    fn parameter(&mut self, parameter: &mut Object) -> Result<(), Diagnostic> {
        if parameter.at("name").scalar_text().is_none() {
            return Err(parameter.diagnostic("this parameter has no `name`"));
        }
        let location = parameter.text("in").unwrap_or_default().to_lowercase();
        let styles: &[_] = match location.as_str() {
            "path" => &["simple", "label", "matrix"],
            "query" => &["form", "spaceDelimited", "pipeDelimited", "deepObject"],
            "header" => &["simple"],
            "cookie" => &["form"],
            _ => {
                let message = "a parameter is `in` the path, query, header or cookie";
                return Err(parameter
                    .diagnostic_at("in", message)
                    .with_help("a body goes in `requestBody`"));
            }
        };
        if location == "path" && !parameter.at("required").is_true() {
            parameter.set("required", true);
        }
        if location != "query" {
            for key in ["allowReserved", "allowEmptyValue"] {
                self.set_aside(parameter, key, "applies only in the query");
            }
        }
        parameter.set("in", location);
        self.serialised(parameter, styles);
        Ok(())
    }

    /// What parameters and headers have in common.
    fn serialised(&mut self, object: &mut Object, styles: &[&str]) {
        if object.text("style").is_some_and(|style| !styles.contains(&style)) {
            self.set_aside(object, "style", "does not apply in this part of a request");
        }
        if object.at("content").entries().count() == 1 && object.at("schema").is_null() {
            for key in ["style", "explode", "allowReserved", "example", "examples"] {
                self.set_aside(object, key, "applies only beside `schema`");
            }
            return;
        }
        self.set_aside(
            object,
            "content",
            "needs exactly one media type, and no `schema` beside it",
        );
        if object.at("schema").is_null() {
            self.warnings.push(object.diagnostic(
                "this has no `schema`; its type is read from its own keys, or is a string",
            ));
            let schema = take_schema(object);
            object.set("schema", schema);
        }
        self.set_aside(object, "items", "belongs inside `schema`");
        self.examples(object);
    }

    fn examples(&mut self, object: &mut Object) {
        let examples = object.at("examples");
        let is_valid = examples.as_object().is_some()
            && examples.entries().all(|(_, each)| each.as_object().is_some());
        if !is_valid && !examples.is_null() {
            self.set_aside(object, "examples", "should map names to example objects");
        }
        if !object.at("examples").is_null() {
            self.set_aside(object, "example", "cannot stand beside `examples`");
        }
    }

    fn message(&mut self, kind: Kind, message: &mut Object) {
        if message.at("content").is_null() && message.contains_key("schema") {
            self.warn(
                message,
                "schema",
                "`schema` belongs under `content`; it is taken to be JSON",
            );
            let media = message.split_off_keys(|key| key == "schema");
            message.section("content").set("application/json", media);
        }
        self.set_aside(message, "schema", "belongs under `content`");
        if kind == Kind::RequestBody && message.at("content").is_null() {
            message.section("content");
        }
        if kind == Kind::Response && message.at("description").scalar_text().is_none() {
            message.set("description", "");
        }
    }
}
