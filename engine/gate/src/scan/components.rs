//! The code in a Vue, Svelte or Astro component.

use std::ops::Range;

/// `text` with blanks for all but its code, so that every byte keeps its place.
pub fn code_only(text: &str) -> String {
    let mut code: Vec<u8> =
        text.bytes().map(|byte| if byte == b'\n' { byte } else { b' ' }).collect();
    for range in code_ranges(text) {
        code[range.clone()].copy_from_slice(&text.as_bytes()[range.clone()]);
        // One piece must not run into the next.
        if let Some(next) = code.get_mut(range.end).filter(|next| **next == b' ') {
            *next = b';';
        }
    }
    String::from_utf8_lossy(&code).into_owned()
}

fn code_ranges(text: &str) -> Vec<Range<usize>> {
    let mut ranges = Vec::from_iter(front_matter(text));
    let mut place = ranges.first().map_or(0, |range| range.end);
    let end_of = |start: usize, mark: &str| text[start..].find(mark).map(|index| start + index);
    while let Some(index) = text[place..].find(['<', '=', '{']) {
        let start = place + index;
        let rest = &text[start..];
        place = start + 1;
        if rest.starts_with("<!--") {
            place = end_of(start, "-->").unwrap_or(text.len());
        } else if opens_element(rest, "<style") {
            place = end_of(start, "</style").unwrap_or(text.len());
        } else if opens_element(rest, "<script") {
            let Some(length) = tag_length(rest) else { break };
            let tag = &rest[..length];
            if tag.ends_with("/>") {
                continue;
            }
            place = end_of(start + length, "</script").unwrap_or(text.len());
            if !tag.contains("json") {
                ranges.push(start + length..place);
            }
        } else if let Some(range) = expression(text, start) {
            place = range.end;
            // Only one with a path can hold a finding.
            if text[range.clone()].contains('/') {
                ranges.push(range);
            }
        }
    }
    ranges
}

/// Astro's code, between two lines of `---`.
fn front_matter(text: &str) -> Option<Range<usize>> {
    let rest = text.trim_start().strip_prefix("---")?;
    let start = text.len() - rest.len();
    Some(start..start + rest.find("\n---")? + 1)
}

fn opens_element(text: &str, opening: &str) -> bool {
    let rest = text.strip_prefix(opening);
    rest.is_some_and(|rest| rest.starts_with(|next: char| next == '>' || next.is_whitespace()))
}

/// An attribute may hold a `>`, as in `generic="T extends Row<U>"`.
fn tag_length(text: &str) -> Option<usize> {
    let mut quote = None;
    for (index, character) in text.char_indices() {
        match (quote, character) {
            (None, '>') => return Some(index + 1),
            (None, '"' | '\'') => quote = Some(character),
            (Some(open), _) if open == character => quote = None,
            _ => {}
        }
    }
    None
}

/// The code of `@click="…"`, `onclick={…}` or `{#await …}`, if `start` is at its `=` or `{`.
fn expression(text: &str, start: usize) -> Option<Range<usize>> {
    const AWAIT: &str = "{#await ";
    let (before, rest) = text.split_at(start);
    if let Some(inside) = rest.strip_prefix(AWAIT) {
        let inside = &inside[..closing_brace(inside)?];
        let code = inside.rsplit_once(" then").map_or(inside, |(code, _)| code);
        return Some(start + AWAIT.len()..start + AWAIT.len() + code.len());
    }
    let attribute = || before.rsplit([' ', '\t', '\n', '=']).next().unwrap_or_default();
    let length = if let Some(inside) = rest.strip_prefix("=\"")
        && (attribute().starts_with('@') || attribute().starts_with("v-on:"))
    {
        inside.find('"')?
    } else if let Some(inside) = rest.strip_prefix("={")
        && attribute().starts_with("on")
    {
        closing_brace(inside)?
    } else {
        return None;
    };
    Some(start + 2..start + 2 + length)
}

fn closing_brace(text: &str) -> Option<usize> {
    const MAX_BYTES: usize = 8 * 1024;
    let mut depth = 1;
    text.bytes().take(MAX_BYTES).position(|byte| {
        match byte {
            b'{' => depth += 1,
            b'}' => depth -= 1,
            _ => {}
        }
        depth == 0
    })
}
