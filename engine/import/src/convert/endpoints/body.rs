//! A request's body, and the choice among media types that responses share.

use wireterms_model::wire::{Direction, Media, essence};
use wireterms_model::{Json, api};

use super::{Draft, resolved};
use crate::convert::code::{Tree, strings};
use crate::convert::items::{Kind, Ty};
use crate::convert::schemas::{Slot, Types, Upload, is_binary, kinds};

/// From the most to the least preferred.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Encoding {
    Json,
    Form,
    Multipart,
    Text,
    Bytes,
}

/// The media type of a body that gets a Rust type.
pub struct Chosen<'d> {
    pub encoding: Encoding,
    pub schema: &'d Json,
    /// Whether `File` or `Download` says all that the schema does.
    is_plain_bytes: bool,
    /// It, and the others that have its schema.
    pub media_types: Vec<&'d str>,
}

impl<'d> Types<'d, '_> {
    pub(super) fn choose(&mut self, content: &'d Json, direction: Direction) -> Option<Chosen<'d>> {
        let mut all = Vec::new();
        for (name, object) in content.entries() {
            let media = Media::new(name, object, direction, self.components);
            all.push((self.encoding(&media, direction), media));
        }
        let &(encoding, best) = all.iter().min_by_key(|(encoding, media)| {
            (*encoding, media.media_type != "application/json", media.media_type.contains('*'))
        })?;
        let schema = best.object.at("schema");
        let mut media_types = vec![best.media_type];
        for (name, object) in content.entries() {
            if name != best.media_type && object.at("schema") == schema {
                media_types.push(name);
            }
        }
        let is_plain_bytes = best.encoding == api::Encoding::Binary && self.is_file(schema);
        Some(Chosen { encoding, schema, is_plain_bytes, media_types })
    }

    /// What a contract cannot read or write as a value, a handler gets as bytes.
    fn encoding(&mut self, media: &Media, direction: Direction) -> Encoding {
        if direction == Direction::Response && media.encoding != api::Encoding::Json {
            return Encoding::Bytes;
        }
        let flat = self.flat(media.schema).unwrap_or_default();
        let is_string = kinds(&flat).is_some_and(|kinds| kinds == ["string"]);
        let is_form_data = essence(media.media_type) == "multipart/form-data";
        match media.encoding {
            api::Encoding::Json => Encoding::Json,
            api::Encoding::Form => Encoding::Form,
            api::Encoding::Multipart if is_form_data => Encoding::Multipart,
            api::Encoding::Text if is_string && !flat.contains_key("enum") => Encoding::Text,
            _ => Encoding::Bytes,
        }
    }

    /// `()` would mean that there is no body.
    pub(super) fn body_type(&mut self, schema: &Json, slot: &Slot) -> Ty {
        match self.bare(schema, &slot.as_body()).0 {
            Ty::Plain("()") => {
                let index = self.add(&slot.name, slot.home.clone());
                self.items.0[index].kind = Kind::Newtype(Ty::Plain("()"));
                Ty::Item(index)
            }
            ty => ty,
        }
    }

    fn form_type(&mut self, schema: &Json, mut slot: Slot) -> Ty {
        slot.upload = Some(Upload::Form);
        let is_binary_schema = |schema: &Json| schema.as_object().is_some_and(is_binary);
        let holds_files =
            |field: &Json| is_binary_schema(field) || is_binary_schema(field.at("items"));
        // A component that is used elsewhere too cannot hold files, so a form with some gets a
        // copy.
        if !self.is_upload(schema)
            && let Some(form) = self.flat(schema)
            && form.at("properties").entries().any(|(_, field)| holds_files(field))
        {
            return self.body_type(&form.into(), &slot);
        }
        self.body_type(schema, &slot)
    }

    /// The entries of `content` that a body of the `chosen` type does not print.
    pub(super) fn rest_of(&mut self, content: &Json, chosen: &Chosen, slot: &Slot) -> Tree {
        let mut rest = Tree::EMPTY;
        let is_printed = chosen.encoding != Encoding::Bytes || chosen.is_plain_bytes;
        for (name, media) in content.entries() {
            if !(is_printed && chosen.media_types.contains(&name)) {
                rest.set(&[name, "schema"], self.carried_schema(media.at("schema"), slot));
            }
            if media.at("encoding").entries().next().is_some() {
                rest.set(&[name, "encoding"], self.carried(media.at("encoding"), slot));
            }
        }
        rest
    }
}

impl Draft<'_, '_, '_> {
    pub(super) fn body(&mut self) {
        let entry = self.written.at("requestBody");
        let body = resolved(self.types.root, entry);
        let slot = self.slot_for(entry, "Body", "Body");
        let Some(chosen) = self.types.choose(body.at("content"), Direction::Request) else {
            return;
        };
        if matches!(self.operation.method.as_str(), "GET" | "HEAD") {
            let message =
                "a handler gets no body with this method, so the body is carried in `openapi`";
            self.types.warn(self.written, message.to_owned());
            let carried = self.types.carried(body, &slot);
            return self.openapi.set(&["requestBody"], carried);
        }

        let rest = self.types.rest_of(body.at("content"), &chosen, &slot);
        let ty = match chosen.encoding {
            Encoding::Bytes => Ty::Plain("File"),
            Encoding::Multipart => self.types.form_type(chosen.schema, slot),
            _ => self.types.body_type(chosen.schema, &slot),
        };
        let is_required = body.at("required").is_true();
        let is_nullable = matches!(ty, Ty::Option(_));
        let key = if is_required || is_nullable { "body" } else { "optional_body" };
        self.entries.push((key, self.types.items.spell(&ty)));
        let default_media_type = if chosen.encoding == Encoding::Bytes {
            "application/octet-stream"
        } else {
            "application/json"
        };
        if chosen.media_types != [default_media_type] {
            self.entries.push(("consumes", strings(chosen.media_types)));
        }
        if is_required && is_nullable {
            self.openapi.set(&["requestBody", "required"], Tree::of(&true.into()));
        }
        if !rest.is_empty() {
            self.openapi.set(&["requestBody", "content"], rest);
        }
    }
}
