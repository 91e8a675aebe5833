//! Gives every declared error a tag: the body's `_tag`, or a name for its status.

use super::tags::words;
use crate::api::{Api, ErrorCase, Model, ModelKind, Response, Status, Type, record, unaliased};

impl<'d> ErrorCase<'d> {
    pub(super) fn untagged(response: Response<'d>) -> Self {
        let tag = match response.status {
            Status::Exact(status) => {
                status_name(status).map_or_else(|| format!("Status{status}"), str::to_owned)
            }
            Status::Class(3) => "Redirection".to_owned(),
            Status::Class(4) => "ClientError".to_owned(),
            Status::Class(_) => "ServerError".to_owned(),
            Status::Default => "Default".to_owned(),
        };
        Self { tag, is_tagged: false, response }
    }
}

/// Makes one case of each `_tag` in an error response.
pub(super) fn split_by_tag<'d>(api: &mut Api<'d>) {
    for operation in api.groups.iter_mut().flat_map(|group| &mut group.operations) {
        for case in std::mem::take(&mut operation.errors) {
            match tagged_cases(&api.models, &case.response) {
                Some(mut cases) => {
                    // The tag picks the error, so one that comes with several statuses is one case.
                    let body = |case: &ErrorCase<'d>| {
                        case.response.payload.as_ref().map(|payload| payload.ty.clone())
                    };
                    cases.retain(|case| {
                        !operation
                            .errors
                            .iter()
                            .any(|other| other.is_tagged && body(other) == body(case))
                    });
                    operation.errors.extend(cases);
                }
                None => operation.errors.push(case),
            }
        }
    }
}

fn tagged_cases<'d>(models: &[Model<'d>], response: &Response<'d>) -> Option<Vec<ErrorCase<'d>>> {
    let payload = response.payload.as_ref()?;
    let Type::Model(id) = unaliased(models, &payload.ty) else { return None };
    let bodies = match &models[id.0].kind {
        union @ ModelKind::Union(_) => union.types(),
        _ => vec![&payload.ty],
    };
    let cases = bodies.into_iter().map(|body| {
        let field = record(models, body)?
            .fields
            .iter()
            .find(|field| field.name == "_tag" && field.required)?;
        let [tag] = words(models, &field.ty)?[..] else { return None };
        let own_docs = if let Type::Model(id) = body { models[id.0].docs.description } else { "" };
        let response = Response {
            status: response.status,
            description: if own_docs.is_empty() { response.description } else { own_docs },
            payload: Some(crate::api::Payload { ty: body.clone(), ..payload.clone() }),
            other_media_types: Vec::new(),
        };
        Some(ErrorCase { tag: tag.to_owned(), is_tagged: true, response })
    });
    cases.collect()
}

fn status_name(status: u16) -> Option<&'static str> {
    Some(match status {
        301 => "MovedPermanently",
        302 => "Found",
        303 => "SeeOther",
        304 => "NotModified",
        307 => "TemporaryRedirect",
        308 => "PermanentRedirect",
        400 => "BadRequest",
        401 => "Unauthorized",
        402 => "PaymentRequired",
        403 => "Forbidden",
        404 => "NotFound",
        405 => "MethodNotAllowed",
        406 => "NotAcceptable",
        408 => "RequestTimeout",
        409 => "Conflict",
        410 => "Gone",
        412 => "PreconditionFailed",
        413 => "ContentTooLarge",
        415 => "UnsupportedMediaType",
        422 => "UnprocessableContent",
        423 => "Locked",
        429 => "TooManyRequests",
        500 => "InternalServerError",
        501 => "NotImplemented",
        502 => "BadGateway",
        503 => "ServiceUnavailable",
        504 => "GatewayTimeout",
        _ => return None,
    })
}
