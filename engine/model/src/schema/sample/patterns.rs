//! Text that matches a pattern. It keeps to letters and digits where it can, so that it reads as an ID.

use std::ops::RangeInclusive;

use fastrand::Rng;
use regex_syntax::hir::{Class, Hir, HirKind};

const ATTEMPTS: u32 = 40;
const MAX_LENGTH: usize = 1 << 17;

/// `preferred` if it matches, or if no better text is found.
pub fn matching(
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
        let spread =
            if attempt % 2 == 0 { 8.max(*length.start() as u32 * 2) } else { 8 >> (attempt / 8) };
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
            text.extend(
                rng.choice(if plain.is_empty() { printable } else { plain })
                    .or_else(|| Some(class.ranges().first()?.start())),
            );
        }
        HirKind::Repetition(repetition) => {
            let extra = repetition.max.map_or(spread, |most| spread.min(most - repetition.min));
            let count = repetition.min.saturating_add(rng.u32(extra / 2..=extra));
            for _ in 0..count {
                let before = text.len();
                write(&repetition.sub, spread.min(8), rng, text);
                if text.len() > MAX_LENGTH || text.len() == before {
                    break;
                }
            }
        }
        HirKind::Capture(capture) => write(&capture.sub, spread, rng, text),
        HirKind::Concat(parts) => parts.iter().for_each(|part| write(part, spread, rng, text)),
        HirKind::Alternation(choices) => {
            rng.choice(choices).into_iter().for_each(|choice| write(choice, spread, rng, text))
        }
        HirKind::Empty | HirKind::Look(_) | HirKind::Class(Class::Bytes(_)) => {}
    }
}
