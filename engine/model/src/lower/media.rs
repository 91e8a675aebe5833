//! The type of a body, in one of its media types.

use super::{Lowerer, Outcome, Slot};
use crate::api::{Encoding, EventForm, Payload, Type};
use crate::wire::{self, Media};

impl<'d> Lowerer<'d, '_> {
    pub(super) fn payload(&mut self, media: &Media<'d>, slot: &Slot) -> Outcome<Payload<'d>> {
        let slot = &slot.for_schema(media.schema)?;
        let ty = match media.encoding {
            Encoding::Json | Encoding::Events(EventForm::Json | EventForm::Whole) => {
                self.schema(&[media.schema], slot)?
            }
            Encoding::Form | Encoding::Multipart => match self.schema(&[media.schema], slot)? {
                Type::Any => Type::Map(Box::new(Type::Any)),
                ty => ty,
            },
            Encoding::Text | Encoding::Events(EventForm::Text) => Type::String(None),
            Encoding::Binary | Encoding::Stream => Type::File,
        };
        let parts = wire::parts(media.object);
        Ok(Payload { media_type: media.media_type, encoding: media.encoding, ty, parts })
    }
}
