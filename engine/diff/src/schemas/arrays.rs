//! Arrays.

use wireterms_model::{Json, Number, Object};

use super::cases::{Case, Node};
use super::counts::{Counts, Wording};
use super::{Comparer, Gap, Kind, Mode};

impl<'a> Case<'a> {
    fn prefix_length(&self) -> usize {
        self.values("prefixItems").map(|items| items.items().len()).max().unwrap_or(0)
    }

    pub fn item(&self, index: usize) -> Node<'a> {
        let own =
            |part: &'a Object| part.at("prefixItems").items().get(index).or(part.get("items"));
        let schemas: Vec<_> = self.all.parts().filter_map(own).collect();
        if schemas.is_empty() { self.subschemas("unevaluatedItems") } else { self.node(schemas) }
    }

    pub fn array_lengths(&self) -> Counts {
        let mut lengths = self.counts("minItems", "maxItems");
        let is_refused = |index: &usize| self.item(*index).schemas.contains(&&Json::Bool(false));
        if let Some(end) = (0..=self.prefix_length()).find(is_refused) {
            lengths.max = lengths.max.min(end as f64);
        }
        lengths
    }
}

/// How many items must match the part's `contains`.
fn matches_demanded(part: &Object) -> Counts {
    let bound = |keyword| part.at(keyword).as_number().map(Number::to_f64);
    Counts {
        min: bound("minContains").unwrap_or(1.0),
        max: bound("maxContains").unwrap_or(f64::INFINITY),
    }
}

impl<'a> Comparer<'a> {
    pub(super) fn arrays(&mut self, mode: Mode, sent: &Case<'a>, accepted: &Case<'a>) -> Vec<Gap> {
        let (sent_lengths, accepted_lengths) = (sent.array_lengths(), accepted.array_lengths());
        let mut gaps = sent_lengths.gaps(accepted_lengths, Wording::of_length("items"));
        // The first index past both prefixes stands for all the rest.
        let rest = sent.prefix_length().max(accepted.prefix_length());
        let longest = sent_lengths.max.min(accepted_lengths.max);
        for index in (0..=rest).filter(|index| (*index as f64) < longest) {
            let step = if index == rest { "[]".to_owned() } else { format!("[{index}]") };
            gaps.extend(self.subset_at(mode, &step, &sent.item(index), &accepted.item(index)));
        }
        let is_unique = |case: &Case| case.values("uniqueItems").any(Json::is_true);
        if is_unique(accepted) && !is_unique(sent) && sent_lengths.max > 1.0 {
            gaps.push(Gap::new(Kind::Rule, "a list with repeats"));
        }
        for part in accepted.all.parts().filter(|part| part.contains_key("contains")) {
            let wanted = accepted.node(vec![part.at("contains")]);
            let wording = Wording {
                fewer: "a list with fewer",
                more: "a list with more",
                unit: "items that match `contains`",
            };
            let found = self.matches_sent(mode.strict(), sent, &wanted);
            gaps.extend(found.gaps(matches_demanded(part), wording));
        }
        gaps
    }

    /// How many items of a sent array match `wanted`, as far as its own `contains` tells.
    fn matches_sent(&mut self, mode: Mode, sent: &Case<'a>, wanted: &Node<'a>) -> Counts {
        let mut found = Counts { min: 0.0, max: sent.array_lengths().max };
        for part in sent.all.parts().filter(|part| part.contains_key("contains")) {
            let (given, counts) = (sent.node(vec![part.at("contains")]), matches_demanded(part));
            if self.holds(mode, &given, wanted) {
                found.min = found.min.max(counts.min);
            }
            if self.holds(mode, wanted, &given) {
                found.max = found.max.min(counts.max);
            }
        }
        found
    }
}
