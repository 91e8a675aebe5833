//! What a program does with a contract and its types, without a server.

use std::time::SystemTime;

use serde_json::json;
use wireterms::codec::{Base64, Base64Bytes, Date, DateError, FloatString, IntString, JsonString, Migrated, Rfc3339};
use wireterms::prelude::*;
use wireterms::{Auth, Contract, ContractError, EndpointInfo, Group, IdError, JsonInput, KeyLocation, Metadata};
use wireterms::{Object, Operation, PageQuery, PathSegment, Plane, Scalar, TimestampError, Utoipa, Webhook, WebhookInfo};

use super::contract::*;

fn codes<T: Validate>(json: impl JsonInput) -> Vec<String> {
    let issues: Issues = T::parse(json).err().unwrap();
    issues.into_iter().map(|Issue { code, path: _, message: _ }| code).collect()
}

#[test]
fn the_contract_describes_itself() -> Result<(), ContractError> {
    let contract: &'static Contract = &CONTRACT;
    contract.check()?;
    let texts: [&str; 4] = [contract.name, contract.version, contract.description, contract.license];
    assert_eq!(texts[..3], ["library", "1.2.3", "Lends books."]);
    let Group { name, description, .. } = &contract.groups[0];
    assert_eq!((*name, *description, contract.endpoints().count()), ("books", "", 10));

    let Plane { name, description, server, variables, auth, built_in_errors, .. } = &contract.planes[0];
    assert_eq!((*name, *description, *server), ("desk", "", Some("https://{region}.example.com/v1")));
    assert_eq!((*variables, *auth, *built_in_errors), (&[("region", "eu")][..], Auth::Bearer, true));
    let auth = |plane| contract.plane(plane).unwrap().auth;
    assert_eq!(auth("partners"), Auth::OAuth2 { token_url: "/token" });
    assert_eq!(auth("web"), Auth::ApiKey { location: KeyLocation::Cookie, name: "id" });
    assert_eq!((auth("legacy"), Watch::INFO.auth), (Auth::None, Some(Auth::Basic)));
    // These enums can be matched without a wildcard.
    let (KeyLocation::Header | KeyLocation::Query | KeyLocation::Cookie) = KeyLocation::Query;
    let (PathSegment::Key(_) | PathSegment::Index(_)) = PathSegment::from(1);
    let (Patch::Absent | Patch::Null | Patch::Value(_)) = Patch::from(Some(1));

    let list: Operation = contract.find("books.list").unwrap();
    assert_eq!((list.id().as_str(), list.group, list.name), ("books.list", "books", "list"));
    assert_eq!((list.type_name, list.summary, list.description), ("ListBooks", "List the books.", "The newest comes first."));
    assert_eq!((list.method, list.path, list.plane, list.status, list.tags), (Method::Get, "/books", "desk", 200, &["reading"][..]));
    assert!(list.is_paginated() && !list.deprecated && !list.idempotent && list.agent_hint.is_none());
    let info: &EndpointInfo = SignIn::INFO;
    assert_eq!((info.operation_id, info.consumes.len(), info.produces), (Some("postSignIn"), 1, &["text/plain"][..]));
    assert_eq!((RemoveBook::PATH, RemoveBook::PLANE, RemoveBook::STATUS), ("/books/{id}", "desk", 204));
    assert!(RemoveBook::METHOD == "DELETE" && RemoveBook::AGENT_HINT == Some("Ask first."));
    let methods = [Method::Head, Method::Post, Method::Put, Method::Patch, Method::Delete, Method::Options];
    assert_eq!(methods.map(Method::as_str), ["HEAD", "POST", "PUT", "PATCH", "DELETE", "OPTIONS"]);
    let WebhookInfo { event, plane, summary, description, .. } = <Returned as Webhook>::INFO;
    assert_eq!([*event, *plane, *summary, *description], [contract.webhooks[0].event, "desk", "", ""]);
    Ok(())
}

fn associated_types<E>()
where
    E: Endpoint<Params = (), Query = ListBooksQuery, Headers = (), Cookies = (), Body = ()>,
    E: Endpoint<Response = Page<Book>, ResponseHeaders = (), Page = PageQuery<2, 10>>,
    E: Endpoint<Output: wireterms::Reply, Error: TaggedError, Caller<u8> = u8>,
{
}
const _: fn() = associated_types::<ListBooks>;

fn marker_traits<A: Object, B: Scalar, W: Webhook<Data = B>>() {}
const _: fn() = marker_traits::<Book, BookId, Returned>;

#[test]
fn ids_and_errors_keep_their_forms() {
    let wrong: IdError = "1".parse::<BookId>().unwrap_err();
    assert!(BookId::try_from("book_1").is_ok() && !wrong.to_string().is_empty());
    assert!(LoanId::parse("x").is_err() && Shelf::parse("ab").is_err() && Handle::parse("").is_err());
    assert_eq!(Login::parse("").unwrap().as_ref() as &str, Slug::from("").to_string());
    assert_eq!(RowId::new(7).get(), Copies::from(7).get());

    let error = BookError::TooMany { limit: 3 };
    assert_eq!((error.tag(), error.status(), error.to_string().contains("The limit is 3.")), ("TooMany", 402, true));
    let built_in = [
        ApiError::bad_request(""),
        ApiError::unauthorized(""),
        ApiError::forbidden(""),
        ApiError::NotFound { message: String::new() },
        ApiError::conflict(""),
        ApiError::validation([Issue::new("odd", "")]),
        ApiError::from(Issues::from("odd")),
        ApiError::rate_limited(""),
        ApiError::internal(""),
    ];
    assert_eq!(built_in.map(|error| error.status()), [400, 401, 403, 404, 409, 422, 422, 429, 500]);
}

#[test]
fn rules_are_enforced() -> Result<(), Issues> {
    let member = json!({
        "email": "ann", "site": "http://a.example.com", "card": "1", "pin": "1", "again": "2", "deposit": 101,
        "shelves": ["ABC", "ABC", "DEF"], "agrees": false, "tier": 3, "since": "2019-01-01", "photo": "AAAA",
    });
    let issues = Member::parse(&member).err().unwrap();
    for field in member.as_object().unwrap().keys() {
        assert!(issues.iter().any(|issue| issue.path == [PathSegment::Key(field.clone())]), "{field}");
    }
    assert_eq!(codes::<NewBook>(r#"{ "title": " ", "pageCount": 0 }"#), ["too_short", "too_small"]);
    assert_eq!(codes::<NewBook>(json!({})), ["required"]);

    assert_eq!(NewBook::parse_query("title=+Emma")?, NewBook { title: Title("Emma".into()), page_count: 100, note: None });
    assert_eq!(*Cursor::parse_path([("after", "7")])?.after, *Cursor::parse_headers([("after", "7")])?.after);
    let update = BookUpdate::parse(r#"{ "note": null }"#)?;
    update.validate()?;
    assert!(update.note == Patch::Null && !update.note.is_absent() && update.note.value().is_none());
    let Intersection(cursor, problem) = Intersection::<Cursor, Problem>::parse(r#"{ "after": "7", "instance": null }"#)?;
    assert_eq!((cursor.after.0, problem.title), (7, None));
    Ok(())
}

#[test]
fn types_describe_themselves() {
    let Metadata { name, title, description, extensions, fields, .. } = Book::metadata();
    assert_eq!((name, title, description), ("Book", Some("A book"), Some("Something to lend.")));
    assert!(extensions["x-kind"] == "entity" && fields[0].read_only && !fields[0].write_only && !fields[0].deprecated);
    assert_eq!((&fields[1].examples, &fields[2].default), (&vec![json!("Emma")], &Some(json!(100))));
    assert!(Member::metadata().field("tier").unwrap().deprecated);
    assert_ne!(Book::request_schema(), Book::response_schema());
}

#[test]
fn codecs_keep_their_wire_forms() {
    let date: Result<Date, DateError> = Date::new(2026, 3, 1);
    let time: Result<Timestamp, TimestampError> = Timestamp::from_unix_millis(0);
    assert_eq!(date, "2026-03-01".parse());
    assert_eq!((date.clone().unwrap().to_parts(), time), ((2026, 3, 1), Ok(Timestamp::UNIX_EPOCH)));
    assert!(Timestamp::try_from(SystemTime::from(Timestamp::now())).unwrap().unix_millis() > 0);
    let values = (Base64Bytes(vec![7]), Base64("7".to_owned()), IntString(7), FloatString(0.5), JsonString([7]), date.unwrap());
    assert_eq!(json!(values), json!(["Bw==", "Nw==", "7", "0.5", "[7]", "2026-03-01"]));
    assert_eq!(*Migrated::<Cursor, i64>::parse("7").unwrap().into_inner().after, 7);
    assert_eq!(json!(Page { items: vec![1], next_cursor: None }), json!({ "items": [1], "nextCursor": null }));
    let (secret, _) = (Secret::new(7), PageQuery::<1, 2> { cursor: None, limit: 1 });
    assert_eq!((secret.to_string().as_str(), *secret.expose()), ("[secret]", 7));
}

#[derive(serde::Serialize, serde::Deserialize, utoipa::ToSchema)]
struct Pet {
    #[schema(min_length = 1)]
    name: String,
    book: Option<BookId>,
}

wireterms::from_utoipa!(Pet);

#[schema]
struct Foreign(uuid::Uuid, url::Url, chrono::NaiveDate, jiff::Timestamp, Rfc3339, rust_decimal::Decimal);

#[test]
fn the_features_bring_other_crates_types() {
    assert_eq!(codes::<Pet>(r#"{ "name": "" }"#), ["too_short"]);
    assert_eq!(codes::<Utoipa<Pet>>(r#"{ "name": "" }"#), ["too_short"]);
    assert_eq!(codes::<Foreign>(json!(["-", "-", "-", "-", "-", "-"])), ["invalid_format"; 6]);
}
