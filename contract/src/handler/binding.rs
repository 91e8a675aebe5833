//! Typed handlers behind one type, for a server to call.

#![allow(missing_docs)]

use std::error::Error;
use std::pin::Pin;
use std::sync::{Arc, PoisonError};

use bytes::Bytes;
use http::HeaderValue;
use http::request::Parts;
use serde_json::Value;

use super::styles::Styles;
use super::{Context, Failure, Outcome, Request};
use crate::api_error::ApiError;
use crate::endpoint::{Endpoint, EndpointInfo};
use crate::file::File;
use crate::issue::Issues;
use crate::metadata::Metadata;
use crate::negotiation::{accepted, negotiate};
use crate::reply::{Answer, Reply};
use crate::schema::Schema;
use crate::tagged_error::TaggedError;
use crate::validate::{Validate, parse_multipart};

/// A group's handlers with their state, ready for a server. A group's trait makes one with `bind`.
pub struct BoundGroup<Caller> {
    #[doc(hidden)]
    pub name: &'static str,
    #[doc(hidden)]
    pub handlers: Vec<Handler<Caller>>,
}

/// A request whose caller is known and whose body has been read.
pub struct Input<Caller> {
    /// Boxed, because it is moved many times.
    pub parts: Box<Parts>,
    pub request_id: HeaderValue,
    /// Percent-decoded.
    pub params: Vec<(&'static str, String)>,
    pub body: InputBody,
    pub caller: Option<Caller>,
}

pub enum InputBody {
    Absent,
    Json(Bytes),
    Form(Bytes),
    Multipart(Vec<(String, File)>),
    Text(String),
    Raw(File),
}

/// An error is for the log alone.
pub type Answered = Result<Answer, Box<dyn Error + Send + Sync>>;
type Call<Caller> =
    dyn Fn(Input<Caller>) -> Pin<Box<dyn Future<Output = Answered> + Send>> + Send + Sync;

pub struct Handler<Caller> {
    pub name: &'static str,
    pub endpoint: &'static EndpointInfo,
    pub call: Box<Call<Caller>>,
}

impl<Caller: Send + 'static> Handler<Caller> {
    pub fn new<E, State, Running>(
        name: &'static str,
        state: &Arc<State>,
        handle: fn(Arc<State>, Request<E, Caller>) -> Running,
    ) -> Self
    where
        E: Endpoint,
        State: Send + Sync + 'static,
        Running: Future<Output = Outcome<E>> + Send + 'static,
    {
        let state = Arc::clone(state);
        // An endpoint that declares its own `limit` or `cursor` has the last word on them.
        let declared = E::Query::metadata();
        let checks_page = E::INFO.is_paginated()
            && ["cursor", "limit"].iter().all(|name| declared.field(name).is_none());
        let (styles, cookie_names) = (Styles::of(E::INFO), E::Cookies::metadata());
        let call = move |input| {
            let (state, request) =
                (Arc::clone(&state), read::<E, Caller>(input, checks_page, &styles, &cookie_names));
            let answer = async move {
                let request = match request {
                    Ok(request) => request,
                    Err(error) => return built_in(error),
                };
                let added = Arc::clone(&request.context.response_headers);
                let accepted = accepted(&request.context.parts.headers, E::INFO.produces);
                let mut answer = match handle(state, request).await {
                    Ok(output) => negotiate(output.into_answer()?, E::INFO.produces, &accepted),
                    Err(Failure::Declared(error)) => error.into_answer()?,
                    Err(Failure::Api(error)) => built_in(error)?,
                    Err(Failure::Unexpected(cause)) => return Err(cause),
                };
                let mut added = added.lock().unwrap_or_else(PoisonError::into_inner);
                if !added.is_empty() {
                    answer.headers.extend(std::mem::take(&mut *added));
                }
                Ok(answer)
            };
            Box::pin(answer) as Pin<Box<dyn Future<Output = Answered> + Send>>
        };
        Self { name, endpoint: E::INFO, call: Box::new(call) }
    }
}

fn built_in(error: ApiError) -> Answered {
    let answer = Answer::of_error(&error)?;
    Ok(Answer { built_in: Some(Box::new(error)), ..answer })
}

/// Only those that `T` declares, since a browser sends every cookie that it has.
fn cookies<T: Validate>(parts: &Parts, declared: &Metadata) -> Result<T, Issues> {
    let lines =
        parts.headers.get_all(http::header::COOKIE).iter().filter_map(|line| line.to_str().ok());
    let pairs = lines.flat_map(|line| line.split(';')).map(str::trim);
    let own = pairs.filter(|pair| {
        pair.split_once('=').is_some_and(|(name, _)| declared.field(name).is_some())
    });
    T::parse_query(
        &own.map(|pair| pair.replace('+', "%2B").replace('&', "%26")).collect::<Vec<_>>().join("&"),
    )
}

/// Parses every part, so that the caller hears of all the issues at once.
fn read<E: Endpoint, Caller: Send>(
    input: Input<Caller>,
    checks_page: bool,
    styles: &Styles,
    cookie_names: &Metadata,
) -> Result<Request<E, Caller>, ApiError> {
    let Input { parts, request_id, mut params, body, caller } = input;
    styles.path(&mut params);
    let caller =
        E::caller(caller).ok_or_else(|| ApiError::unauthorized("Credentials are needed."))?;
    let (shapes, query) = (&E::INFO.shapes, parts.uri.query().unwrap_or_default());
    let headers =
        parts.headers.iter().map(|(name, value)| (name, String::from_utf8_lossy(value.as_bytes())));

    let params = part(shapes.params.is_some(), || E::Params::parse_path(params));
    let own_query = part(shapes.query.is_some(), || E::Query::parse_query(&styles.query(query)));
    let cookies = part(shapes.cookies.is_some(), || cookies::<E::Cookies>(&parts, cookie_names));
    let page = part(shapes.page.is_some(), || {
        E::Page::parse_query(query)
            .or_else(|issues| if checks_page { Err(issues) } else { E::Page::parse_query("") })
    });
    let headers = part(shapes.headers.is_some(), || E::Headers::parse_headers(headers));
    let body = match body {
        InputBody::Absent if shapes.body.is_none() => part(false, || E::Body::parse(Value::Null)),
        InputBody::Absent => E::Body::parse(Value::Null)
            .map_err(|_| crate::Issue::new("required", "A body is required").into()),
        InputBody::Json(bytes) => match E::Body::parse(bytes) {
            Err(issues) if issues[0].code == "invalid_json" => {
                return Err(ApiError::bad_request(format!("The body: {issues}.")));
            }
            parsed => parsed,
        },
        InputBody::Form(bytes) => E::Body::parse_query(&String::from_utf8_lossy(&bytes)),
        InputBody::Multipart(parts) => parse_multipart(parts),
        InputBody::Text(text) => E::Body::parse(Value::String(text)),
        InputBody::Raw(file) => E::Body::parse(Value::String(file.to_text())),
    };

    match (params, own_query, page, headers, cookies, body) {
        (Ok(params), Ok(query), Ok(page), Ok(headers), Ok(cookies), Ok(body)) => {
            let context = Context { parts, request_id, response_headers: Arc::default() };
            Ok(Request { params, query, page, headers, cookies, body, caller, context })
        }
        (params, query, page, headers, cookies, body) => {
            let all =
                [params.err(), query.err(), page.err(), headers.err(), cookies.err(), body.err()];
            Err(ApiError::validation(all.into_iter().flatten().flatten()))
        }
    }
}

/// A part that the endpoint does not declare is `()`.
fn part<T: Validate>(
    is_declared: bool,
    parse: impl FnOnce() -> Result<T, Issues>,
) -> Result<T, Issues> {
    if is_declared {
        parse()
    } else {
        T::deserialize(Value::Null).map_err(|error| error.to_string().into())
    }
}
