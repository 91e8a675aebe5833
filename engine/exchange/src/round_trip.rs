//! Seeded values come back from a request as they went in.

use fastrand::Rng;
use serde_json::{Value, json};
use wireterms_model::wire::Direction;

use crate::testing::{operation, with_body, write};
use crate::{Judge, Operation, Received};

const ROUNDS: usize = 10;
/// All but the styles' own delimiters, which no style can tell from those in a value.
const CHARACTERS: &str = "a7&#%+/?;=\"[";

#[derive(Clone, Copy, Debug)]
enum Shape {
    Text,
    Integer,
    Array,
    Object,
}

const SHAPES: [Shape; 4] = [Shape::Text, Shape::Integer, Shape::Array, Shape::Object];

impl Shape {
    fn schema(self) -> &'static str {
        match self {
            Self::Text => "{ type: string }",
            Self::Integer => "{ type: integer }",
            Self::Array => "{ type: array, items: { type: string } }",
            Self::Object => {
                "{ type: object, properties: { a: { type: string }, b: { type: boolean } } }"
            }
        }
    }

    fn value(self, rng: &mut Rng) -> Value {
        let characters: Vec<_> = CHARACTERS.chars().collect();
        match self {
            Self::Text => {
                let picked = (0..rng.usize(..6)).map(|_| characters[rng.usize(..characters.len())]);
                // A label that started with a slash would be refused as a `.` step.
                format!("7{}", String::from_iter(picked)).into()
            }
            Self::Integer => rng.i64(..).into(),
            Self::Array => (0..rng.usize(1..4)).map(|_| Self::Text.value(rng)).collect(),
            Self::Object => json!({ "a": Self::Text.value(rng), "b": rng.bool() }),
        }
    }
}

/// The operation takes either a parameter `p` or a body with a field `p`.
fn check(operation: Operation, shape: Shape, label: &str) {
    let judge = Judge::new(operation.components(), Direction::Request);
    let mut rng = Rng::with_seed(1);
    for _ in 0..ROUNDS {
        let value = shape.value(&mut rng);
        let request = write(operation, &json!({ "p": value, "body": { "p": value } })).unwrap();
        let (head, body) = request.into_parts();
        let path_values = [("p".to_owned(), head.uri.path()[1..].to_owned())];
        let received = Received { head: &head, path_values: &path_values, body: &body };

        let (read, wanted) = match operation.parameters().first() {
            Some(parameter) => (received.parameter(&judge, parameter), value),
            None => {
                let read = received.body(&judge, operation).unwrap();
                (read.map(|(_, fields)| fields), json!({ "p": value }))
            }
        };
        assert_eq!(read, Some(wanted), "{label} {shape:?}: {head:?}");
    }
}

#[test]
fn parameters_in_every_place_and_style() {
    let styles = [
        ("path", "simple label matrix"),
        ("query", "form spaceDelimited pipeDelimited deepObject"),
        ("header", "simple"),
        ("cookie", "form"),
    ];
    for (location, styles) in styles {
        let path = if location == "path" { "/{p}" } else { "/" };
        for shape in SHAPES {
            let schema = format!("schema: {}", shape.schema());
            let mut spellings = vec![format!("content: {{ application/json: {{ {schema} }} }}")];
            for style in styles.split(' ') {
                spellings.push(format!("style: {style}, explode: true, {schema}"));
                spellings.push(format!("style: {style}, explode: false, {schema}"));
            }
            for spelling in spellings {
                let fields = format!("parameters: [{{ name: p, in: {location}, {spelling} }}]");
                check(operation(path, &fields), shape, &fields);
            }
        }
    }
}

#[test]
fn fields_of_every_body_and_encoding() {
    let encodings = [
        "",
        "contentType: application/json",
        "explode: true",
        "explode: false",
        "style: deepObject",
    ];
    for media_type in
        ["application/json", "application/x-www-form-urlencoded", "multipart/form-data"]
    {
        for encoding in encodings {
            for shape in SHAPES {
                let schema = format!("{{ properties: {{ p: {} }} }}", shape.schema());
                let media = format!("{{ schema: {schema}, encoding: {{ p: {{ {encoding} }} }} }}");
                check(with_body(media_type, &media), shape, &format!("{media_type} {media}"));
            }
        }
    }
}
