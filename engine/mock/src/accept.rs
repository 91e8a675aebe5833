//! The `Accept` header, as RFC 9110 section 12.5.1 reads it.

use std::cmp::Reverse;

use wireterms_model::wire::{essence, is_within};

pub struct Accept(Vec<Range>);

struct Range {
    essence: String,
    parameters: Vec<(String, String)>,
    /// In thousandths.
    weight: u16,
}

/// How much a request wants a media type. The least is the most wanted.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Rank {
    /// Of equal weights, the one that is named earlier is first.
    Wanted {
        weight: Reverse<u16>,
        position: usize,
    },
    Unnamed,
    /// With `q=0`.
    Refused,
}

impl Accept {
    pub fn new<'a>(items: impl Iterator<Item = &'a str>) -> Self {
        Self(items.map(Range::new).collect())
    }

    /// The most specific range that holds a media type decides.
    pub fn rank(&self, media_type: &str) -> Rank {
        let offered = Range::new(media_type);
        let holding = self.0.iter().enumerate().filter(|(_, range)| range.holds(&offered));
        match holding.min_by_key(|(_, range)| range.breadth(&offered)) {
            Some((_, Range { weight: 0, .. })) => Rank::Refused,
            Some((position, range)) => Rank::Wanted { weight: Reverse(range.weight), position },
            None => Rank::Unnamed,
        }
    }
}

impl Range {
    fn new(text: &str) -> Self {
        let mut range = Self { essence: essence(text), parameters: Vec::new(), weight: 1000 };
        for (name, value) in text.split(';').skip(1).filter_map(|each| each.split_once('=')) {
            let name = name.trim().to_ascii_lowercase();
            let value = value.trim().trim_matches('"').to_ascii_lowercase();
            if name != "q" {
                range.parameters.push((name, value));
            } else if let Ok(weight) = value.parse::<f32>() {
                range.weight = (weight.clamp(0.0, 1.0) * 1000.0).round() as u16;
            }
        }
        range
    }

    /// Clients add parameters such as `charset` that a document leaves out, so only a different value
    /// rules a type out. But a refusal of one variant is no refusal of the others.
    fn holds(&self, offered: &Self) -> bool {
        let allows = |(name, value): &(String, String)| match offered
            .parameters
            .iter()
            .find(|(other, _)| other == name)
        {
            Some((_, other)) => other == value,
            None => self.weight > 0,
        };
        is_within(&offered.essence, &self.essence) && self.parameters.iter().all(allows)
    }

    /// The least is the most specific.
    fn breadth(&self, offered: &Self) -> (usize, Reverse<usize>, usize) {
        let shared = self.parameters.iter().filter(|each| offered.parameters.contains(each));
        (self.essence.matches('*').count(), Reverse(shared.count()), self.parameters.len())
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_most_specific_range_gives_the_weight() {
        for (header, better, worse) in [
            ("text/csv, application/json", "text/csv", "application/json"),
            ("text/csv;q=0.5, application/json", "application/json", "text/csv"),
            ("*/*, application/json; Q=0", "text/csv", "application/json"),
            ("text/*;q=0, text/csv;q=0.001", "text/csv", "text/plain"),
            ("application/json;q=0.0", "text/csv", "application/json"),
            ("a/b;v=1;q=0.2, a/b", "a/b; v=2", "a/b; v=1"),
            ("a/b;v=1;q=0, */*", "a/b", "a/b;v=1"),
            ("text/csv;charset=utf-8", "text/csv", "application/json"),
        ] {
            let accept = Accept::new(header.split(','));
            assert!(accept.rank(better) < accept.rank(worse), "{header}");
        }
    }
}
