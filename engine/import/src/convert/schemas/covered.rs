//! A type, with a record of the keywords that it and its options stand for. The rest become `raw`.

use wireterms_model::{Number, Object};

use crate::convert::items::{Ty, Typed};

/// Below this, an `f64` holds every integer exactly.
pub const MAX_EXACT: f64 = 1e15;

#[derive(Default)]
pub struct Covered {
    pub typed: Typed,
    pub keywords: Vec<&'static str>,
}

impl Covered {
    pub fn new(ty: Ty, keywords: &[&'static str]) -> Self {
        Self { typed: Typed::of(ty), keywords: keywords.to_vec() }
    }

    pub fn add_rule(&mut self, keyword: &'static str, option: String) {
        self.keywords.push(keyword);
        self.typed.rules.push(option);
    }

    /// Adds the options `min_UNIT` and `max_UNIT`, unless the library would refuse their values.
    pub fn add_counts(
        &mut self,
        flat: &Object,
        min_keyword: &'static str,
        max_keyword: &'static str,
        unit: &str,
    ) {
        let is_count = |count: &f64| count.fract() == 0.0 && (0.0..MAX_EXACT).contains(count);
        let count = |keyword| flat.at(keyword).as_number().map(Number::to_f64).filter(is_count);
        let (min, max) = (count(min_keyword), count(max_keyword));
        if min.zip(max).is_some_and(|(min, max)| min > max) {
            return;
        }
        if let Some(min) = min {
            self.add_rule(min_keyword, format!("min_{unit} = {min}"));
        }
        if let Some(max) = max {
            self.add_rule(max_keyword, format!("max_{unit} = {max}"));
        }
    }
}
