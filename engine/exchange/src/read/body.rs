//! Validates a request's body.

use axum::body::Bytes;
use axum::http::HeaderMap;
use serde_json::{Map, Value};
pub use wireterms_model::wire::essence;

use super::Refusal;
use super::document::{View, entries};
use super::parameters::{Pairs, Reader};
use super::routes::Operation;

pub fn is_json(essence: &str) -> bool {
    essence.ends_with("/json") || essence.ends_with("+json")
}

/// Whether a media type is within a range such as `image/*`.
pub fn is_within(essence: &str, range: &str) -> bool {
    range == essence
        || range == "*/*"
        || range
            .split_once('*')
            .is_some_and(|(start, end)| essence.starts_with(start) && essence.ends_with(end))
}

pub(super) async fn check(
    found: &Operation<'_>,
    headers: &HeaderMap,
    bytes: Bytes,
) -> Result<(), Refusal> {
    let view = &found.document.request;
    let declared = view.resolved(&view.root["paths"][found.path][found.method]["requestBody"]);
    let content_type =
        headers.get("content-type").and_then(|value| value.to_str().ok()).unwrap_or_default();
    let given = essence(content_type);
    let offered = || entries(&declared["content"]);
    if offered().next().is_none() || (bytes.is_empty() && (given.is_empty() || is_json(&given))) {
        return if declared["required"] == true && offered().next().is_some() {
            Err(Refusal::new(422, &[], "required", "A body is required"))
        } else {
            Ok(())
        };
    }
    let exact = offered().find(|(media_type, _)| essence(media_type) == given);
    let Some((_, media)) =
        exact.or_else(|| offered().find(|(range, _)| is_within(&given, &essence(range))))
    else {
        let offered: Vec<_> = offered().map(|(media_type, _)| media_type).collect();
        return Err(Refusal::new(
            415,
            &[],
            "invalid_format",
            format!("Send the body as {}", offered.join(" or ")),
        ));
    };

    let value = match given.as_str() {
        _ if is_json(&given) => serde_json::from_slice(&bytes).map_err(|error| {
            Refusal::new(400, &[], "invalid_json", format!("Is not JSON: {error}"))
        })?,
        "application/x-www-form-urlencoded" => {
            form(view, media, &form_urlencoded::parse(&bytes).into_owned().collect())
        }
        "multipart/form-data" => {
            let pairs = multipart(content_type, bytes).await;
            form(
                view,
                media,
                &pairs.map_err(|_| {
                    Refusal::new(400, &[], "invalid_format", "Is not multipart/form-data")
                })?,
            )
        }
        _ if given.starts_with("text/")
            && view.parts(&[&media["schema"]]).iter().any(|part| part["type"] == "string") =>
        {
            String::from_utf8_lossy(&bytes).into()
        }
        // A schema says nothing that can be checked about other bytes.
        _ => return Ok(()),
    };
    let issues = view.issues(&media["schema"], &value).unwrap_or_default();
    if issues.is_empty() { Ok(()) } else { Err(Refusal { status: 422, issues }) }
}

fn form(view: &View, media: &'static Value, pairs: &Pairs) -> Value {
    let mut object = Map::new();
    let declared = view
        .alternatives(&media["schema"])
        .into_iter()
        .flat_map(|part| entries(&part["properties"]));
    for (name, schema) in declared {
        let spelling = &media["encoding"][name];
        let reader = Reader {
            view,
            schema,
            spelling,
            is_json: spelling["contentType"].as_str().is_some_and(|each| is_json(&essence(each))),
        };
        if !object.contains_key(name)
            && (spelling["style"].is_string() || pairs.iter().any(|(key, _)| key == name))
        {
            object.extend(reader.read_pairs(name, pairs).map(|value| (name.to_owned(), value)));
        }
    }
    for (key, text) in pairs {
        if !object.contains_key(key.split('[').next().unwrap_or(key)) && !object.contains_key(key) {
            object.insert(key.clone(), text.as_str().into());
        }
    }
    object.into()
}

async fn multipart(content_type: &str, bytes: Bytes) -> multer::Result<Pairs> {
    let chunks = futures_util::stream::iter([Ok::<_, std::convert::Infallible>(bytes)]);
    let mut form = multer::Multipart::new(chunks, multer::parse_boundary(content_type)?);
    let mut pairs = Vec::new();
    while let Some(field) = form.next_field().await? {
        pairs.push((field.name().unwrap_or_default().to_owned(), field.text().await?));
    }
    Ok(pairs)
}
