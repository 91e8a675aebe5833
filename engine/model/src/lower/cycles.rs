//! A union or an alias that holds itself with no object or list in between stands for
//! nothing, and no language accepts it.

use super::Lowerer;
use crate::api::{ModelKind, Type};

#[derive(Clone, Copy, PartialEq)]
enum Mark {
    New,
    Open,
    Closed,
}

impl Lowerer<'_, '_> {
    pub(super) fn break_cycles(&mut self) {
        let mut marks = vec![Mark::New; self.models.len()];
        for start in 0..self.models.len() {
            // Each entry is a model and the position of its next member.
            let mut stack = vec![(start, 0)];
            while let Some((index, position)) =
                stack.pop().filter(|(index, _)| marks[*index] != Mark::Closed)
            {
                marks[index] = Mark::Open;
                let member = match &mut self.models[index].kind {
                    ModelKind::Alias(target) if position == 0 => target,
                    ModelKind::Union(union) if position < union.variants.len() => {
                        &mut union.variants[position].ty
                    }
                    _ => {
                        marks[index] = Mark::Closed;
                        continue;
                    }
                };
                stack.push((index, position + 1));
                let Type::Model(next) = *member.not_null() else { continue };
                match marks[next.0] {
                    Mark::New => stack.push((next.0, 0)),
                    Mark::Closed => {}
                    Mark::Open => {
                        *member = Type::Any;
                        self.warn_of_cycle(index, next.0);
                    }
                }
            }
        }
    }

    fn warn_of_cycle(&mut self, holder: usize, held: usize) {
        let (holder_name, held_name) = (&self.models[holder].name, &self.models[held].name);
        let message = format!(
            "`{held_name}` is one of its own alternatives, so in `{holder_name}` it becomes \"any JSON\""
        );
        let schema = self.components.entries().nth(held).and_then(|(_, schema)| schema.as_object());
        self.warnings.push(schema.unwrap_or(self.root).diagnostic(message));
    }
}
