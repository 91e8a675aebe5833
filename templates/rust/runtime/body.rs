//! A request's body.

use std::fmt;
use std::sync::{Arc, Mutex};

use bytes::Bytes;
use percent_encoding::percent_decode_str;
use serde::de::{MapAccess, Visitor};
use serde::{Deserializer, Serialize, Serializer};
use serde_json::Value;

use super::call::random_token;
use super::charset::encode_text;
use super::codec::plain_text;
use super::params::{Spelling, items, pairs};
use super::values::{FILE_MARK, File, with_files};

/// What the document says of one field of a form.
#[derive(Clone, Copy)]
pub(crate) struct Part {
    pub name: &'static str,
    pub content_type: Option<&'static str>,
    pub spelling: Option<Spelling>,
}

const PLAIN: Part = Part { name: "", content_type: None, spelling: None };

#[derive(Clone)]
pub(crate) struct Body {
    pub content_type: String,
    content: Content,
    /// What a body that can have fields was made from, so that it can be made again with more.
    source: Option<Source>,
}

#[derive(Clone)]
struct Source {
    encode: fn(&Source) -> serde_json::Result<Body>,
    media_type: String,
    json: Bytes,
    files: Vec<File>,
    parts: Vec<Part>,
}

impl Source {
    fn into_body(self) -> serde_json::Result<Body> {
        let body = (self.encode)(&self)?;
        Ok(Body { source: Some(self), ..body })
    }
}

#[derive(Clone)]
enum Content {
    Whole(Bytes),
    Stream(Arc<Mutex<Option<reqwest::Body>>>),
}

/// A range such as `image/*`, or a list, cannot be sent as a Content-Type.
fn exact(media_type: &str) -> Option<&str> {
    let essence = media_type.split(';').next()?;
    (!essence.contains(['*', ','])).then_some(media_type)
}

impl Body {
    fn whole(content_type: &str, content: impl Into<Bytes>) -> Self {
        let content = Content::Whole(content.into());
        Self { content_type: content_type.to_owned(), content, source: None }
    }

    fn encoded(
        encode: fn(&Source) -> serde_json::Result<Self>,
        media_type: &str,
        (json, files): (serde_json::Result<Vec<u8>>, Vec<File>),
        parts: &[Part],
    ) -> serde_json::Result<Self> {
        let (media_type, parts) = (media_type.to_owned(), parts.to_vec());
        Source { encode, media_type, json: json?.into(), files, parts }.into_body()
    }

    /// Gives none unless the body is an object.
    pub fn with_fields(&self, extra: &[(String, Value)]) -> Option<serde_json::Result<Self>> {
        let source = self.source.clone()?;
        let mut all = entries(&source.json).ok()?;
        for (name, value) in extra {
            match all.iter_mut().find(|(other, _)| other == name) {
                Some(entry) => entry.1 = value.clone(),
                None => all.push((name.clone(), value.clone())),
            }
        }
        let mut json = Vec::new();
        let written = serde_json::Serializer::new(&mut json).collect_map(all);
        Some(written.and_then(|()| Source { json: json.into(), ..source }.into_body()))
    }

    pub fn json(media_type: &str, value: &(impl Serialize + ?Sized)) -> serde_json::Result<Self> {
        Self::encoded(Self::as_json, media_type, (serde_json::to_vec(value), Vec::new()), &[])
    }

    fn as_json(Source { media_type, json, .. }: &Source) -> serde_json::Result<Self> {
        Ok(Self::whole(exact(media_type).unwrap_or("application/json"), json.clone()))
    }

    pub fn text(media_type: &str, text: &str) -> serde_json::Result<Self> {
        let (content, content_type) = encode_text(text, exact(media_type).unwrap_or("text/plain"));
        Ok(Self::whole(&content_type, content))
    }

    pub fn binary(media_type: &str, body: reqwest::Body) -> serde_json::Result<Self> {
        let content = match body.as_bytes() {
            Some(bytes) => Content::Whole(Bytes::copy_from_slice(bytes)),
            None => Content::Stream(Arc::new(Mutex::new(Some(body)))),
        };
        Ok(Self {
            content_type: exact(media_type).unwrap_or("application/octet-stream").to_owned(),
            content,
            source: None,
        })
    }

    pub fn form(
        media_type: &str,
        value: &(impl Serialize + ?Sized),
        parts: &[Part],
    ) -> serde_json::Result<Self> {
        Self::encoded(Self::as_form, media_type, (serde_json::to_vec(value), Vec::new()), parts)
    }

    fn as_form(Source { media_type, json, parts, .. }: &Source) -> serde_json::Result<Self> {
        let mut all = Vec::new();
        for (name, value, part) in fields(json, parts)? {
            // Without a style of its own, an object is sent as JSON.
            let is_json =
                value.is_object() || part.content_type.is_some_and(|each| each.contains("json"));
            let usual = if is_json { Spelling::new("json", false) } else { Spelling::FORM };
            all.extend(pairs(&name, &value, part.spelling.unwrap_or(usual)));
        }
        Ok(Self::whole(media_type, all.join("&")))
    }

    pub fn multipart(
        media_type: &str,
        value: &(impl Serialize + ?Sized),
        parts: &[Part],
    ) -> serde_json::Result<Self> {
        let encoded = with_files(|| serde_json::to_vec(value));
        Self::encoded(Self::as_multipart, media_type, encoded, parts)
    }

    fn as_multipart(source: &Source) -> serde_json::Result<Self> {
        let (Source { media_type, json, parts, .. }, files) = (source, source.files.clone());
        let mut form = Multipart { boundary: random_token(), files, content: Vec::new() };
        for (name, value, part) in fields(json, parts)? {
            form.add_field(&name, &value, part);
        }
        let Multipart { boundary, mut content, .. } = form;
        content.extend(format!("--{boundary}--\r\n").bytes());
        let essence = media_type.split(';').next().and_then(exact).unwrap_or("multipart/form-data");
        Ok(Self::whole(&format!("{essence}; boundary={boundary}"), content))
    }

    /// A stream that has been read cannot be sent again.
    pub fn can_resend(&self) -> bool {
        matches!(self.content, Content::Whole(_))
    }

    pub fn take(&self) -> Option<reqwest::Body> {
        match &self.content {
            Content::Whole(bytes) => Some(bytes.clone().into()),
            Content::Stream(stream) => stream.lock().ok()?.take(),
        }
    }
}

/// An object's fields in their own order, which a `Value` would not keep.
fn entries(json: &[u8]) -> serde_json::Result<Vec<(String, Value)>> {
    struct Fields;

    impl<'de> Visitor<'de> for Fields {
        type Value = Vec<(String, Value)>;

        fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
            f.write_str("an object, as the body of a form")
        }

        fn visit_map<A: MapAccess<'de>>(self, mut map: A) -> Result<Self::Value, A::Error> {
            std::iter::from_fn(|| map.next_entry().transpose()).collect()
        }
    }

    serde_json::Deserializer::from_slice(json).deserialize_map(Fields)
}

fn fields<'p>(
    json: &[u8],
    parts: &'p [Part],
) -> serde_json::Result<Vec<(String, Value, &'p Part)>> {
    let all = entries(json)?;
    let present = all.into_iter().filter(|(_, value)| !value.is_null()).map(|(name, value)| {
        let part = parts.iter().find(|part| part.name == name).unwrap_or(&PLAIN);
        (name, value, part)
    });
    Ok(present.collect())
}

struct Multipart {
    boundary: String,
    files: Vec<File>,
    content: Vec<u8>,
}

impl Multipart {
    fn file(&self, value: &Value) -> Option<File> {
        self.files.get(usize::try_from(value[FILE_MARK].as_u64()?).ok()?).cloned()
    }

    fn add_field(&mut self, name: &str, value: &Value, part: &Part) {
        let declared = part.content_type.and_then(exact);
        let has_file = items(value).any(|item| self.file(item).is_some());
        match part.spelling {
            Some(spelling) if !has_file => {
                for pair in pairs(name, value, spelling) {
                    let (key, text) = pair.split_once('=').unwrap_or_default();
                    let [key, text] =
                        [key, text].map(|each| percent_decode_str(each).decode_utf8_lossy());
                    self.add(&key, None, None, text.as_bytes());
                }
            }
            None if !has_file && declared.is_some_and(|each| each.contains("json")) => {
                self.add(name, None, declared, value.to_string().as_bytes());
            }
            _ => items(value).for_each(|item| match self.file(item) {
                Some(file) => {
                    let media_type = file
                        .content_type
                        .as_deref()
                        .or(declared)
                        .or(Some("application/octet-stream"));
                    self.add(name, file.name.as_deref().or(Some(name)), media_type, &file.content);
                }
                None => {
                    let implied = item.is_object().then_some("application/json");
                    self.add(name, None, declared.or(implied), plain_text(item).as_bytes());
                }
            }),
        }
    }

    fn add(
        &mut self,
        name: &str,
        filename: Option<&str>,
        media_type: Option<&str>,
        content: &[u8],
    ) {
        let quoted =
            |text: &str| text.replace('"', "%22").replace('\r', "%0D").replace('\n', "%0A");
        let mut head = format!(
            "--{}\r\nContent-Disposition: form-data; name=\"{}\"",
            self.boundary,
            quoted(name)
        );
        head.extend(filename.map(|each| format!("; filename=\"{}\"", quoted(each))));
        head.extend(
            media_type.map(|each| format!("\r\nContent-Type: {}", each.replace(['\r', '\n'], " "))),
        );
        for piece in [head.as_bytes(), b"\r\n\r\n", content, b"\r\n"] {
            self.content.extend_from_slice(piece);
        }
    }
}
