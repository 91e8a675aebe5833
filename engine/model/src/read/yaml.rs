//! Builds values from YAML events, by YAML 1.2's core schema: `no` and `on` are strings.
//!
//! Keys keep their spelling, so an unquoted status code is a key like any other.

use std::collections::HashMap;
use std::sync::Arc;

use granit_parser::{Event, Parser, ScalarStyle, StrInput, Tag};

use super::{MAX_DEPTH, admit, insert, slips, too_deep};
use crate::diagnostic::{Diagnostic, Place, SourceFile};
use crate::json::{Json, Number, Object};

/// Roughly the bytes that anchors and aliases may copy: a few lines can name billions of values.
const MAX_COPIED: usize = 256 << 20;
const NODE_WEIGHT: usize = 128;

pub(super) fn parse(file: &Arc<SourceFile>) -> Result<Json, Diagnostic> {
    let events = Parser::new_from_str(file.text());
    let mut builder = Builder {
        file,
        events,
        anchors: HashMap::new(),
        count: 0,
        weight: 0,
        copied: 0,
        deepest: 0,
    };
    let mut document = Json::Null;
    loop {
        match builder.next()? {
            (Event::StreamEnd { .. }, _) => return Ok(document),
            (event, offset) if event.is_node() => match builder.value(event, offset, 0)? {
                Json::Null => {}
                value if document.is_null() => document = value,
                _ => {
                    return Err(builder.fault("the file holds more than one YAML document", offset));
                }
            },
            _ => {}
        }
    }
}

struct Anchored {
    value: Json,
    weight: usize,
    height: usize,
}

struct Builder<'a> {
    file: &'a Arc<SourceFile>,
    events: Parser<'a, StrInput<'a>>,
    anchors: HashMap<usize, Anchored>,
    count: usize,
    weight: usize,
    copied: usize,
    deepest: usize,
}

impl<'a> Builder<'a> {
    fn fault(&self, message: impl Into<String>, offset: usize) -> Diagnostic {
        Diagnostic::new(message, Some(Place::new(self.file, offset)))
    }

    fn next(&mut self) -> Result<(Event<'a>, usize), Diagnostic> {
        match self.events.next() {
            Some(Ok((event, span))) => Ok((event, span.start.byte_offset().unwrap_or(0))),
            Some(Err(error)) => {
                let offset = error.marker().byte_offset().unwrap_or(0);
                Err(self.fault(format!("this is not valid YAML: {}", error.info()), offset))
            }
            None => Err(self.fault("the YAML ends too early", self.file.text().len())),
        }
    }

    fn value(&mut self, event: Event<'a>, offset: usize, depth: usize) -> Result<Json, Diagnostic> {
        admit(&mut self.count, depth, self.file, offset)?;
        let weight_before = self.weight;
        let deepest_before = std::mem::replace(&mut self.deepest, depth);
        self.weight += NODE_WEIGHT;
        let (value, anchor) = match event {
            Event::Scalar { value, style, anchor_id, tag, .. } => {
                self.weight += value.len();
                (scalar(value.into_owned(), style, tag.as_deref()), anchor_id)
            }
            Event::SequenceStart { anchor_id, .. } => (self.sequence(depth)?, anchor_id),
            Event::MappingStart { anchor_id, .. } => (self.mapping(offset, depth)?, anchor_id),
            Event::Alias { anchor_id, .. } => (self.alias(anchor_id, offset, depth)?, 0),
            _ => return Err(self.fault("expected a YAML value", offset)),
        };
        if anchor != 0 {
            let weight = self.weight - weight_before;
            self.charge(weight, offset)?;
            self.anchors.insert(
                anchor,
                Anchored { value: value.clone(), weight, height: self.deepest - depth },
            );
        }
        self.deepest = self.deepest.max(deepest_before);
        Ok(value)
    }

    fn alias(&mut self, anchor: usize, offset: usize, depth: usize) -> Result<Json, Diagnostic> {
        let Some(&Anchored { weight, height, .. }) = self.anchors.get(&anchor) else {
            return Err(self
                .fault("this alias is inside its own anchor", offset)
                .with_help("use `$ref` for recursion"));
        };
        self.charge(weight, offset)?;
        self.weight += weight;
        self.deepest = depth + height;
        if self.deepest > MAX_DEPTH {
            return Err(too_deep(self.file, offset));
        }
        Ok(self.anchors.get(&anchor).map(|anchored| anchored.value.clone()).unwrap_or_default())
    }

    fn charge(&mut self, weight: usize, offset: usize) -> Result<(), Diagnostic> {
        self.copied += weight;
        if self.copied > MAX_COPIED {
            return Err(
                self.fault(format!("aliases expand to more than {} MiB", MAX_COPIED >> 20), offset)
            );
        }
        Ok(())
    }

    fn sequence(&mut self, depth: usize) -> Result<Json, Diagnostic> {
        let mut items = Vec::new();
        loop {
            match self.next()? {
                (Event::SequenceEnd { .. }, _) => return Ok(Json::Array(items)),
                (event, offset) => items.push(self.value(event, offset, depth + 1)?),
            }
        }
    }

    fn mapping(&mut self, offset: usize, depth: usize) -> Result<Json, Diagnostic> {
        let mut object = Object::placed(Some(Place::new(self.file, offset)));
        let mut merged = Vec::new();
        loop {
            let (event, key_offset) = self.next()?;
            let (mut spelling, mut is_merge) = (None, false);
            match &event {
                Event::MappingEnd { .. } => break,
                Event::Scalar { value, style, .. } => {
                    if matches!(style, ScalarStyle::Plain { .. }) {
                        slips::check_plain_key(value, self.file, key_offset)?;
                        is_merge = value == "<<";
                    }
                    spelling = Some(value.to_string());
                }
                _ => {}
            }
            let key = self.value(event, key_offset, depth + 1)?;
            // As in JSON, a key is not counted.
            self.count -= 1;
            let key =
                spelling.or_else(|| key.scalar_text().map(str::to_owned)).ok_or_else(|| {
                    self.fault("a key must be text", key_offset).with_help("put it in quotes")
                })?;
            let (event, offset) = self.next()?;
            match self.value(event, offset, depth + 1)? {
                Json::Array(sources) if is_merge => {
                    merged.extend(sources.into_iter().map(|each| (each, offset)))
                }
                source if is_merge => merged.push((source, offset)),
                value => insert(&mut object, key, value, || Place::new(self.file, key_offset))?,
            }
        }
        // Merged keys come first, as they are usually written, and never beat the mapping's own.
        let mut position = 0;
        for (source, offset) in merged {
            let mut source =
                source.into_object().ok_or_else(|| self.fault("`<<` takes mappings", offset))?;
            for (key, value) in source.drain(..) {
                if !object.contains_key(&key) {
                    object.shift_insert(position, key, value);
                    position += 1;
                }
            }
        }
        Ok(object.into())
    }
}

fn scalar(text: String, style: ScalarStyle, tag: Option<&Tag>) -> Json {
    let is_typed = match tag.and_then(Tag::core_suffix) {
        Some(suffix) => matches!(suffix, "null" | "bool" | "int" | "float"),
        None => matches!(style, ScalarStyle::Plain { .. }),
    };
    match text.as_str() {
        _ if !is_typed => Json::String(text),
        "" | "~" | "null" | "Null" | "NULL" => Json::Null,
        "true" | "True" | "TRUE" => Json::Bool(true),
        "false" | "False" | "FALSE" => Json::Bool(false),
        _ => json_number(&text)
            .map_or(Json::String(text), |digits| Json::Number(Number(digits.into()))),
    }
}

/// A YAML number in JSON's spelling. JSON has no `.inf` or `.nan`, so those stay strings.
pub(crate) fn json_number(text: &str) -> Option<String> {
    for (prefix, radix) in [("0x", 16), ("0o", 8)] {
        if let Some(digits) = text.strip_prefix(prefix).filter(|digits| !digits.starts_with('+')) {
            return u128::from_str_radix(digits, radix).ok().map(|value| value.to_string());
        }
    }
    let sign = if text.starts_with('-') { "-" } else { "" };
    let unsigned = text.strip_prefix(['-', '+']).unwrap_or(text);
    let (mantissa, exponent) =
        unsigned.split_at(unsigned.find(['e', 'E']).unwrap_or(unsigned.len()));
    let (whole, fraction) = mantissa.split_once('.').unwrap_or((mantissa, ""));
    let all_digits = |digits: &str| digits.bytes().all(|byte| byte.is_ascii_digit());
    let power = exponent.get(1..).map(|power| power.strip_prefix(['-', '+']).unwrap_or(power));
    let is_number = all_digits(whole)
        && all_digits(fraction)
        && whole.len() + fraction.len() > 0
        && power.is_none_or(|power| !power.is_empty() && all_digits(power));
    if !is_number {
        return None;
    }
    let whole = match whole.trim_start_matches('0') {
        "" => "0",
        digits => digits,
    };
    let point = if fraction.is_empty() { "" } else { "." };
    Some(format!("{sign}{whole}{point}{fraction}{exponent}"))
}
