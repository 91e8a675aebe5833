//! Reads a request's body, within the limit, in the form that its endpoint declares.

use axum::body::{Body, Bytes};
use axum::http::header::{CONTENT_ENCODING, CONTENT_TYPE};
use axum::http::{HeaderMap, StatusCode};
use encoding_rs::{Encoding, UTF_8};
use http_body_util::{BodyExt, LengthLimitError, Limited};
use wireterms::__private::{BodyKind, InputBody, is_json};
use wireterms::{ApiError, File};

use crate::refusal::Refusal;

/// A body that is read at most once, when something first needs it.
pub struct Unread {
    body: Option<Body>,
    bytes: Bytes,
    limit: usize,
}

impl Unread {
    pub fn new(body: Body, limit: usize) -> Self {
        Self { body: Some(body), bytes: Bytes::new(), limit }
    }

    pub async fn bytes(&mut self) -> Result<Bytes, Refusal> {
        if let Some(body) = self.body.take() {
            let too_large = || {
                Refusal::bad_request(
                    StatusCode::PAYLOAD_TOO_LARGE,
                    format!("The body is larger than {} bytes.", self.limit),
                )
            };
            if axum::body::HttpBody::size_hint(&body).lower() > self.limit as u64 {
                return Err(too_large());
            }
            let collected = Limited::new(body, self.limit).collect().await;
            let broke_off = || ApiError::bad_request("The body broke off.").into();
            self.bytes = collected
                .map_err(
                    |error| if error.is::<LengthLimitError>() { too_large() } else { broke_off() },
                )?
                .to_bytes();
        }
        Ok(self.bytes.clone())
    }
}

pub async fn read(
    kinds: &[(&str, BodyKind)],
    headers: &HeaderMap,
    body: &mut Unread,
) -> Result<InputBody, Refusal> {
    let Some(first) = kinds.first() else { return Ok(InputBody::Absent) };
    let bytes = body.bytes().await?;
    let content_type = headers.get(CONTENT_TYPE).and_then(|value| value.to_str().ok());
    let essence = without_parameters(content_type.unwrap_or_default());
    let named =
        kinds.iter().find(|(listed, _)| without_parameters(listed).eq_ignore_ascii_case(essence));
    let &(expected, kind) = named.unwrap_or(first);
    let unsupported = |message: &str| {
        Err(Refusal::bad_request(StatusCode::UNSUPPORTED_MEDIA_TYPE, message.to_owned()))
    };
    match kind {
        _ if headers.get(CONTENT_ENCODING).is_some_and(|encoding| encoding != "identity") => {
            unsupported("Send the body without compression.")
        }
        BodyKind::Raw if content_type.is_some() || !bytes.is_empty() => Ok(InputBody::Raw(File {
            name: None,
            content_type: content_type.map(str::to_owned),
            bytes,
        })),
        _ if bytes.is_empty() => Ok(InputBody::Absent),
        // A page on another site can send other types without asking, so they are never read as JSON.
        BodyKind::Json if is_json(essence) => Ok(InputBody::Json(bytes)),
        BodyKind::Form if named.is_some() => Ok(InputBody::Form(bytes)),
        BodyKind::Text if named.is_some() || expected.contains('*') => {
            let charset = charset(content_type.unwrap_or_default());
            // Only UTF-16 needs a byte order mark. In UTF-8 it stays a part of the text.
            let (text, is_malformed) = if charset == UTF_8 {
                charset.decode_without_bom_handling(&bytes)
            } else {
                let (text, _, is_malformed) = charset.decode(&bytes);
                (text, is_malformed)
            };
            if is_malformed {
                let message = format!("The body is not {} text.", charset.name());
                return Err(ApiError::bad_request(message).into());
            }
            Ok(InputBody::Text(text.into_owned()))
        }
        BodyKind::Form | BodyKind::Text => unsupported(&format!("Send the body as {expected}.")),
        BodyKind::Multipart if essence.eq_ignore_ascii_case("multipart/form-data") => {
            // Boxed, so that its size is not part of every call's future.
            let parts = Box::pin(multipart(content_type.unwrap_or_default(), bytes)).await;
            Ok(InputBody::Multipart(parts.map_err(|_| {
                ApiError::bad_request("The body is not valid multipart/form-data.")
            })?))
        }
        BodyKind::Multipart => unsupported("Send the body as multipart/form-data."),
        BodyKind::Json | BodyKind::Raw => unsupported("Send the body as application/json."),
    }
}

fn without_parameters(media_type: &str) -> &str {
    media_type.split(';').next().unwrap_or_default().trim()
}

/// UTF-8, unless the media type names another that is known.
fn charset(media_type: &str) -> &'static Encoding {
    let mut parameters = media_type.split(';').filter_map(|each| each.trim().split_once('='));
    let label = parameters.find(|(name, _)| name.eq_ignore_ascii_case("charset"));
    label
        .and_then(|(_, label)| {
            Encoding::for_label_no_replacement(label.trim_matches('"').as_bytes())
        })
        .unwrap_or(UTF_8)
}

async fn multipart(content_type: &str, bytes: Bytes) -> multer::Result<Vec<(String, File)>> {
    let chunks = futures_util::stream::iter([Ok::<_, std::convert::Infallible>(bytes)]);
    let mut form = multer::Multipart::new(chunks, multer::parse_boundary(content_type)?);
    let mut parts = Vec::new();
    while let Some(field) = form.next_field().await? {
        let key = field.name().unwrap_or_default().to_owned();
        let (name, content_type) =
            (field.file_name().map(str::to_owned), field.content_type().map(ToString::to_string));
        parts.push((key, File { name, content_type, bytes: field.bytes().await? }));
    }
    Ok(parts)
}
