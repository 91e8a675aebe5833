//! Uploaded bytes.

use std::fmt;

use base64::Engine;
use bytes::Bytes;
use serde::{Deserialize, Deserializer, Serialize, Serializer, de};

use crate::codec::base64::ENGINE;
use crate::meta::{BytesRule, Takes};
use crate::schema::{Schema, shapes};
use crate::shape::Shape;

/// An upload. As a whole `body` it is raw bytes, and as a field it makes the body multipart.
///
/// It takes the rules `min_bytes` and `max_bytes`. The name and the type are the caller's
/// word, so never use the name as a path.
#[derive(Clone, Default, PartialEq, Eq)]
pub struct File {
    /// The file's name, if the caller gave one.
    pub name: Option<String>,
    /// Its media type, if the caller gave one.
    pub content_type: Option<String>,
    /// Its content.
    pub bytes: Bytes,
}

impl File {
    /// Three lines: the type, the name and base64. It is never sent; it lets a multipart body
    /// go through the same validation and the same serde code as any other.
    pub(crate) fn to_text(&self) -> String {
        let line = |text: &Option<String>| text.as_deref().unwrap_or_default().replace('\n', " ");
        let mut text = format!("{}\n{}\n", line(&self.content_type), line(&self.name));
        ENGINE.encode_string(&self.bytes, &mut text);
        text
    }

    fn from_text(text: &str) -> Option<Self> {
        let mut lines = text.splitn(3, '\n');
        let mut line = || lines.next().filter(|line| !line.is_empty()).map(str::to_owned);
        let (content_type, name) = (line(), line());
        Some(Self { name, content_type, bytes: ENGINE.decode(lines.next()?).ok()?.into() })
    }
}

impl fmt::Debug for File {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self { name, content_type, bytes } = self;
        f.debug_struct("File")
            .field("name", name)
            .field("content_type", content_type)
            .field("length", &bytes.len())
            .finish()
    }
}

impl Serialize for File {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.serialize_str(&self.to_text())
    }
}

impl<'de> Deserialize<'de> for File {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        Self::from_text(&String::deserialize(deserializer)?)
            .ok_or_else(|| de::Error::custom("expected a file"))
    }
}

shapes! {
    [] File: Takes<BytesRule> => Shape::File;
}
