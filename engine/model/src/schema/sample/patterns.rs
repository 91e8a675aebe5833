//! Text that matches a pattern. It keeps to letters and digits where it can, so that it reads as an ID.

use std::ops::RangeInclusive;

use fastrand::Rng;
use regex_syntax::hir::{Class, Hir, HirKind};

const ATTEMPTS: u32 = 40;
const MAX_LENGTH: usize = 1 << 17;
/// How far beyond its minimum a repetition usually goes.
const USUAL_SPREAD: u32 = 8;

/// `preferred` if it matches, or if no better text is found.
pub(super) fn matching(
    pattern: &str,
    preferred: String,
    length: RangeInclusive<usize>,
    rng: &mut Rng,
) -> String {
    if regress::Regex::new(pattern).is_ok_and(|regex| regex.find(&preferred).is_some()) {
        return preferred;
    }
    let Ok(tree) = regex_syntax::parse(pattern) else { return preferred };
    let mut best = preferred;
    for attempt in 0..ATTEMPTS {
        // In turn long enough for the least length, and ever shorter for the most.
        let spread = if attempt % 2 == 0 {
            USUAL_SPREAD.max(*length.start() as u32 * 2)
        } else {
            USUAL_SPREAD >> (attempt / USUAL_SPREAD)
        };
        best.clear();
        write(&tree, spread, rng, &mut best);
        if length.contains(&best.chars().count()) {
            break;
        }
    }
    best
}

/// `spread` is how far beyond its minimum a repetition may go.
fn write(tree: &Hir, spread: u32, rng: &mut Rng, text: &mut String) {
    match tree.kind() {
        HirKind::Literal(literal) => text.push_str(&String::from_utf8_lossy(&literal.0)),
        HirKind::Class(Class::Unicode(class)) => {
            let holds = |character: &char| {
                class.ranges().iter().any(|range| (range.start()..=range.end()).contains(character))
            };
            let plain: Vec<_> = ('a'..='z').chain('0'..='9').filter(holds).collect();
            let printable: Vec<_> = ('!'..='~').filter(holds).collect();
            let choices = if plain.is_empty() { printable } else { plain };
            let first = class.ranges().first().map(|range| range.start());
            if let Some(character) = rng.choice(choices).or(first) {
                text.push(character);
            }
        }
        HirKind::Repetition(repetition) => {
            let extra = repetition.max.map_or(spread, |most| spread.min(most - repetition.min));
            let count = repetition.min.saturating_add(rng.u32(extra / 2..=extra));
            for _ in 0..count {
                let before = text.len();
                write(&repetition.sub, spread.min(USUAL_SPREAD), rng, text);
                if text.len() > MAX_LENGTH || text.len() == before {
                    break;
                }
            }
        }
        HirKind::Capture(capture) => write(&capture.sub, spread, rng, text),
        HirKind::Concat(parts) => {
            for part in parts {
                write(part, spread, rng, text);
            }
        }
        HirKind::Alternation(choices) => {
            if let Some(choice) = rng.choice(choices) {
                write(choice, spread, rng, text);
            }
        }
        HirKind::Empty | HirKind::Look(_) | HirKind::Class(Class::Bytes(_)) => {}
    }
}
