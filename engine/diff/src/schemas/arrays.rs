//! Arrays.

use wireterms_model::{Json, Number, Object};

use super::cases::{Case, Node};
use super::scalars::counts;
use super::{Comparer, Gap, Kind, Mode};

impl<'a> Case<'a> {
    fn prefix_length(&self) -> usize {
        self.values("prefixItems").map(|items| items.items().len()).max().unwrap_or(0)
    }

    pub fn item(&self, index: usize) -> Node<'a> {
        let own =
            |part: &'a Object| part.at("prefixItems").items().get(index).or(part.get("items"));
        let schemas: Vec<_> = self.all.parts().filter_map(own).collect();
        self.node(if schemas.is_empty() {
            self.values("unevaluatedItems").collect()
        } else {
            schemas
        })
    }

    pub fn lengths(&self) -> [f64; 2] {
        let is_closed = |index: &usize| self.item(*index).schemas.contains(&&Json::Bool(false));
        let end =
            (0..=self.prefix_length()).find(is_closed).map_or(f64::INFINITY, |index| index as f64);
        [self.least("minItems"), self.most("maxItems").min(end)]
    }
}

fn contained(part: &Object) -> [f64; 2] {
    [("minContains", 1.0), ("maxContains", f64::INFINITY)]
        .map(|(key, usual)| part.at(key).as_number().map_or(usual, Number::to_f64))
}

impl<'a> Comparer<'a> {
    pub(super) fn arrays(&mut self, mode: Mode, sent: &Case<'a>, accepted: &Case<'a>) -> Vec<Gap> {
        let (own, other) = (sent.lengths(), accepted.lengths());
        let mut gaps = counts(own, other, ["shorter", "longer"], " items");
        let last = sent.prefix_length().max(accepted.prefix_length());
        for index in (0..=last).filter(|index| (*index as f64) < own[1].min(other[1])) {
            let step = if index == last { "[]".to_owned() } else { format!("[{index}]") };
            gaps.extend(self.under(mode, &step, &sent.item(index), &accepted.item(index)));
        }
        let is_unique = |case: &Case| case.values("uniqueItems").any(Json::is_true);
        if is_unique(accepted) && !is_unique(sent) && own[1] > 1.0 {
            gaps.push(Gap::new(Kind::Rule, "a list with repeats"));
        }

        let strict = Mode { is_strict: true, ..mode };
        for part in accepted.all.parts().filter(|part| part.contains_key("contains")) {
            let ([least, most], wanted) =
                (contained(part), accepted.node(vec![part.at("contains")]));
            let mut found = [0.0, own[1]];
            for source in sent.all.parts().filter(|part| part.contains_key("contains")) {
                let (counted, given) = (contained(source), sent.node(vec![source.at("contains")]));
                found[0] = if self.holds(strict, &given, &wanted) {
                    found[0].max(counted[0])
                } else {
                    found[0]
                };
                found[1] = if self.holds(strict, &wanted, &given) {
                    found[1].min(counted[1])
                } else {
                    found[1]
                };
            }
            gaps.extend(counts(
                found,
                [least, most],
                ["a list with fewer", "a list with more"],
                " items that match `contains`",
            ));
        }
        gaps
    }
}
