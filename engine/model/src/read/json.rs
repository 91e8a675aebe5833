//! Builds values from jiter's tokens, which keep a number's digits.

use std::sync::Arc;

use jiter::{Jiter, JiterError, Peek};

use super::{admit, insert};
use crate::diagnostic::{Diagnostic, Place, SourceFile};
use crate::json::{Json, Number, Object};

pub(super) fn parse(file: &Arc<SourceFile>) -> Result<Json, Diagnostic> {
    let mut parser =
        Parser { file, tokens: Jiter::new(file.text().as_bytes()), entries: Vec::new(), count: 0 };
    parser.document().map_err(|fault| match fault {
        Fault::Syntax(error) => Diagnostic::new(
            format!("this is not valid JSON: {}", error.error_type),
            Some(Place::new(file, error.index)),
        ),
        Fault::Other(diagnostic) => diagnostic,
    })
}

enum Fault {
    Syntax(JiterError),
    Other(Diagnostic),
}

impl From<JiterError> for Fault {
    fn from(error: JiterError) -> Self {
        Self::Syntax(error)
    }
}

struct Parser<'a> {
    file: &'a Arc<SourceFile>,
    tokens: Jiter<'a>,
    /// Those of the open objects, with their offsets. They wait so that each object is made at its size.
    entries: Vec<(String, Json, usize)>,
    count: usize,
}

impl Parser<'_> {
    fn document(&mut self) -> Result<Json, Fault> {
        let first = self.tokens.peek()?;
        let value = self.value(first, 0)?;
        self.tokens.finish()?;
        Ok(value)
    }

    fn value(&mut self, next: Peek, depth: usize) -> Result<Json, Fault> {
        admit(&mut self.count, depth, self.file, self.tokens.current_index())
            .map_err(Fault::Other)?;
        Ok(match next {
            Peek::Null => self.tokens.known_null().map(|()| Json::Null)?,
            Peek::True | Peek::False => Json::Bool(self.tokens.known_bool(next)?),
            Peek::String => self.tokens.known_str()?.into(),
            Peek::Array => {
                let mut items = Vec::new();
                let mut next = self.tokens.known_array()?;
                while let Some(item) = next {
                    items.push(self.value(item, depth + 1)?);
                    next = self.tokens.array_step()?;
                }
                Json::Array(items)
            }
            Peek::Object => self.object(depth)?.into(),
            _ => Json::Number(Number(
                String::from_utf8_lossy(self.tokens.known_number_bytes(next)?).into(),
            )),
        })
    }

    fn object(&mut self, depth: usize) -> Result<Object, Fault> {
        let mut object = Object::placed(Some(Place::new(self.file, self.tokens.current_index())));
        let start = self.entries.len();
        let mut next = self.tokens.known_object()?.map(str::to_owned);
        while let Some(key) = next {
            let offset = self.tokens.current_index();
            let first = self.tokens.peek()?;
            let value = self.value(first, depth + 1)?;
            self.entries.push((key, value, offset));
            next = self.tokens.next_key()?.map(str::to_owned);
        }
        object.reserve_exact(self.entries.len() - start);
        for (key, value, offset) in self.entries.drain(start..) {
            insert(&mut object, key, value, || Place::new(self.file, offset))
                .map_err(Fault::Other)?;
        }
        Ok(object)
    }
}
