//! Where a `File` may be, and what that makes of a request's body.

use super::Direction::Read;
use super::values::present;
use crate::endpoint::{BodyKind, EndpointInfo};
use crate::media_type::is_json;
use crate::problem::Problem;
use crate::reply::ResponseKind;
use crate::shape::{Body, Content, Shape};

impl EndpointInfo {
    /// How the request's body is sent in each of its media types, of which there is at least one.
    #[doc(hidden)]
    pub fn body_kinds(&self) -> Vec<(&'static str, BodyKind)> {
        let Some(shape) = self.shapes.body.map(|shape| shape()) else { return Vec::new() };
        let kind = |media_type: &str| match present(shape, Read) {
            Shape::File => BodyKind::Raw,
            _ if media_type.starts_with("multipart/") || shape.holds_file() => BodyKind::Multipart,
            _ if media_type.is_empty() || is_json(media_type) => BodyKind::Json,
            Shape::Text(_) => BodyKind::Text,
            _ if media_type.starts_with("application/x-www-form-urlencoded") => BodyKind::Form,
            _ => BodyKind::Json,
        };
        let listed = if self.consumes.is_empty() { &[""] } else { self.consumes };
        listed
            .iter()
            .map(|media_type| (*media_type, kind(&media_type.to_ascii_lowercase())))
            .collect()
    }

    pub(crate) fn body_kind(&self) -> Option<BodyKind> {
        Some(self.body_kinds().first()?.1)
    }

    pub(crate) fn misplaced_file(&self) -> Option<Problem> {
        let shapes = &self.shapes;
        let outputs = shapes.responses.iter().chain(shapes.foreign_errors).filter_map(|case| {
            match case.kind {
                ResponseKind::Json(shape) | ResponseKind::Events(shape) => Some(shape),
                ResponseKind::Download => None,
            }
        });
        let mut elsewhere = outputs.chain(
            [shapes.query, shapes.headers, shapes.cookies, shapes.response_headers]
                .into_iter()
                .flatten(),
        );
        let is_misplaced = elsewhere.any(|shape| shape().holds_file())
            || (self.body_kind() == Some(BodyKind::Multipart)
                && shapes.body.is_some_and(|body| body().holds_file() && !is_form(body(), 0)));
        is_misplaced.then(|| {
            Problem::new(format!("`{}` has a `File` where none can be sent", self.type_name))
                .at(
                    shapes.place,
                    "a file is a whole request body, a field of one, or an item of such a field",
                )
                .help("answer with `Download`, and use `Base64Bytes` inside JSON")
        })
    }
}

/// Whether it is a struct whose files are all parts of their own.
fn is_form(shape: &'static Shape, depth: usize) -> bool {
    let Shape::Named(named) = present(shape, Read) else { return false };
    let Body::Content(Content::Struct(fields)) = &named.body else { return false };
    fields.list.iter().all(|field| {
        let shape = present(field.shape(Read)(), Read);
        let item = if let Shape::List(item) | Shape::Array(item, _) = shape {
            present(item(), Read)
        } else {
            shape
        };
        matches!(item, Shape::File)
            || !shape.holds_file()
            || (field.flatten && depth < 16 && is_form(shape, depth + 1))
    })
}
