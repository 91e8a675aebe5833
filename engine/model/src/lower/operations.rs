//! Operations and webhooks.

use indexmap::IndexMap;

use super::naming::{Route, loose, name_all};
use super::{Lowerer, Outcome, Slot, security};
use crate::api::{
    Body, Docs, Encoding, ErrorCase, Group, MethodName, Naming, Operation, Response, Scheme,
    Server, Status, Subtypes, Webhook,
};
use crate::json::{Json, Object};
use crate::names::pascal;
use crate::walk::{component_of, operations, path_items, placeholders, resolve};
use crate::wire::{self, Direction};

impl<'d> Lowerer<'d, '_> {
    pub(super) fn groups(&mut self, schemes: &[Scheme], naming: Naming) -> Outcome<Vec<Group<'d>>> {
        let routes: Vec<_> = path_items(self.root, "paths")
            .flat_map(|(path, item)| {
                operations(item).map(move |(method, operation)| Route {
                    path,
                    method,
                    item,
                    operation,
                })
            })
            .collect();
        let mut groups: IndexMap<Vec<String>, Vec<Operation>> = IndexMap::new();
        for (route, mut aliases) in routes.iter().zip(name_all(&routes, naming)?) {
            let names = aliases.remove(0);
            let operations = groups.entry(names.groups.clone()).or_default();
            operations.push(Operation { aliases, ..self.operation(route, names, schemes)? });
        }

        let mut descriptions = IndexMap::new();
        for tag in self.root.at("tags").items() {
            if let (Some(name), Some(text)) =
                (tag.at("name").as_str(), tag.at("description").as_str())
            {
                descriptions.insert(loose(name), text);
            }
        }
        let groups = groups.into_iter().map(|(path, operations)| Group {
            description: descriptions.get(&loose(&path.concat())).copied().unwrap_or_default(),
            operations,
            ..Group::at(path)
        });
        Ok(groups.collect())
    }

    fn operation(
        &mut self,
        route: &Route<'d>,
        names: MethodName,
        schemes: &[Scheme],
    ) -> Outcome<Operation<'d>> {
        let Route { path, method, item, operation } = *route;
        let slot = Slot::named(names.type_prefix.clone());
        let inherited = |key| operation.text(key).or(item.text(key)).unwrap_or_default();
        let body = self.body(operation, &slot)?;
        if body.is_some() && matches!(method, "get" | "head") {
            let message = format!(
                "{} {path} has a body, which `fetch` and many proxies refuse to send",
                method.to_uppercase()
            );
            self.warnings.push(operation.diagnostic(message));
        }
        let (successes, errors) = self.responses(operation, method, &slot)?;
        Ok(Operation {
            id: names.id(),
            aliases: Vec::new(),
            is_ignored: route.is_ignored(),
            name: names.name,
            type_prefix: names.type_prefix,
            operation_id: operation.text("operationId"),
            method: method.to_uppercase(),
            path,
            summary: inherited("summary"),
            docs: Docs {
                description: inherited("description"),
                deprecated: operation.at("deprecated").is_true(),
                ..Docs::default()
            },
            agent_hint: operation.text("x-agent-hint"),
            subtypes: Subtypes::Absent,
            tags: operation.at("tags").items().iter().filter_map(Json::as_str).collect(),
            idempotent: operation.at("x-idempotent").is_true(),
            pagination: None,
            declaration: operation,
            server: server(operation)
                .or_else(|| server(item))
                .filter(|own| Some(own) != server(self.root).as_ref()),
            security: security::alternatives(self.root, operation, schemes),
            parameters: self.parameters(path, [item, operation], &slot)?,
            body,
            successes,
            errors: errors.into_iter().map(ErrorCase::untagged).collect(),
        })
    }

    fn body(&mut self, operation: &'d Object, slot: &Slot) -> Outcome<Option<Body<'d>>> {
        let Some(entry) = operation.at("requestBody").as_object() else { return Ok(None) };
        let object = resolve(self.root.at("components"), entry)?;
        let slot = name_of(entry, "Body").unwrap_or_else(|| slot.child("Body"));
        let media = wire::media(object.at("content"), Direction::Request, self.components);
        let Some(best) = media.first() else { return Ok(None) };
        let upload = media
            .iter()
            .find(|each| each.encoding == Encoding::Multipart && best.encoding < each.encoding);
        Ok(Some(Body {
            required: object.at("required").is_true(),
            description: object.text("description").unwrap_or_default(),
            payload: self.payload(best, &slot)?,
            with_files: upload
                .map(|upload| self.payload(upload, &slot.child("Upload")))
                .transpose()?,
        }))
    }

    /// The successes and the errors, each in the order of their statuses.
    fn responses(
        &mut self,
        operation: &'d Object,
        method: &str,
        slot: &Slot,
    ) -> Outcome<(Vec<Response<'d>>, Vec<Response<'d>>)> {
        let entries = operation.at("responses").entries();
        let mut entries: Vec<_> =
            entries.filter_map(|(key, entry)| Some((status(key)?, entry.as_object()?))).collect();
        entries.sort_by_key(|(status, _)| *status);
        let is_success =
            |status: Status| matches!(status, Status::Exact(200..300) | Status::Class(2));
        let success_count = entries.iter().filter(|(status, _)| is_success(*status)).count();

        let (mut successes, mut errors) = (Vec::new(), Vec::new());
        for (status, entry) in entries {
            // An informational status is never the final answer.
            if matches!(status, Status::Exact(..200) | Status::Class(1)) {
                continue;
            }
            let succeeds = is_success(status) || (status == Status::Default && success_count == 0);
            let suffix = match (succeeds, success_count) {
                (true, 0 | 1) => "Response".to_owned(),
                (true, _) => format!("Response{status}"),
                (false, _) => format!("Error{}", pascal(&status.to_string())),
            };
            let object = resolve(self.root.at("components"), entry)?;
            let slot = name_of(entry, "Response").unwrap_or_else(|| slot.child(&suffix));
            let has_body = method != "head" && !matches!(status, Status::Exact(204 | 205 | 304));
            let media = wire::media(object.at("content"), Direction::Response, self.components);
            let payload = match media.first() {
                Some(best) if has_body => Some(self.payload(best, &slot)?),
                _ => None,
            };
            let others = media.iter().skip(1).filter(|_| has_body);
            let response = Response {
                status,
                other_media_types: others.map(|other| other.media_type).collect(),
                description: object.text("description").unwrap_or_default(),
                payload,
            };
            if succeeds { successes.push(response) } else { errors.push(response) }
        }
        Ok((successes, errors))
    }

    pub(super) fn webhooks(&mut self) -> Outcome<Vec<Webhook<'d>>> {
        let mut webhooks = Vec::new();
        for (name, item) in path_items(self.root, "webhooks") {
            for (_, operation) in operations(item) {
                let body = self.body(operation, &Slot::named(pascal(name) + "Webhook"))?;
                let summary = operation.text("summary").unwrap_or_default();
                webhooks.push(Webhook { name, summary, payload: body.map(|body| body.payload) });
            }
        }
        Ok(webhooks)
    }
}

/// An inline type in a shared parameter, body or response is named after that component.
pub(super) fn name_of(entry: &Object, suffix: &str) -> Option<Slot> {
    let (_, name) = component_of(entry.text("$ref")?)?;
    let name = pascal(name);
    Some(Slot::named(if name.ends_with(suffix) { name } else { name + suffix }))
}

fn status(key: &str) -> Option<Status> {
    match key.strip_suffix("XX") {
        _ if key == "default" => Some(Status::Default),
        Some(digit) => digit.parse().ok().map(Status::Class),
        None => key.parse().ok().map(Status::Exact),
    }
}

pub(super) fn server(holder: &Object) -> Option<Server<'_>> {
    let server = holder.at("servers").items().first()?;
    let url = server.at("url").as_str()?;
    let mut variables = Vec::new();
    for name in placeholders(url) {
        let variable = server.at("variables").at(name);
        let is_required = variable.at("x-required").is_true();
        let entry = (name, if is_required { None } else { variable.at("default").as_str() });
        if !variables.contains(&entry) {
            variables.push(entry);
        }
    }
    Some(Server { url, variables })
}
