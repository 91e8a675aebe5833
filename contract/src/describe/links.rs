//! Raw JSON, with the types that it names described.

use serde_json::Value;

use super::{Describer, Direction, Node};
use crate::raw::{Raw, parse_json};

#[derive(Clone)]
pub(crate) struct Linked {
    pub json: Value,
    /// In `json`, each is a string of NUL and its position.
    pub types: Vec<Node>,
}

impl Describer {
    /// For keywords of a schema.
    pub fn link(&mut self, raw: &Raw, direction: Direction) -> Linked {
        self.link_with(raw, direction, |direction, _| direction)
    }

    /// For a part of a document, where the place of a type decides which way it goes.
    pub fn link_document(&mut self, raw: &Raw) -> Linked {
        self.link_with(raw, Direction::Write, |direction, key| match (key, direction) {
            ("webhooks" | "callbacks", _) | ("requestBody" | "parameters", Direction::Write) => {
                Direction::Read
            }
            ("requestBody" | "parameters", Direction::Read) => Direction::Write,
            _ => direction,
        })
    }

    fn link_with(
        &mut self,
        raw: &Raw,
        direction: Direction,
        turn: fn(Direction, &str) -> Direction,
    ) -> Linked {
        let (mut json, mut types) = (parse_json(raw.text), Vec::new());
        let mut pending = vec![(&mut json, direction)];
        while let Some((value, direction)) = pending.pop() {
            match value {
                Value::Array(items) => {
                    pending.extend(items.iter_mut().map(|item| (item, direction)))
                }
                Value::Object(entries) => {
                    pending.extend(
                        entries.iter_mut().map(|(key, inner)| (inner, turn(direction, key))),
                    );
                }
                Value::String(text) => {
                    if let Some(shape) = raw.shape(text) {
                        *text = format!("\0{}", types.len());
                        types.push(self.shape_value(shape, direction));
                    }
                }
                _ => {}
            }
        }
        Linked { json, types }
    }
}
