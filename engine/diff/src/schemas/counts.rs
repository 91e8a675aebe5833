//! Bounds on something that is counted: characters, items or properties.

use wireterms_model::Number;

use super::cases::Case;
use super::{Gap, Kind};

/// Both are inclusive. `max` is infinite if there is none.
#[derive(Clone, Copy)]
pub struct Counts {
    pub min: f64,
    pub max: f64,
}

/// As in "shorter than 3 items".
pub struct Wording {
    pub fewer: &'static str,
    pub more: &'static str,
    pub unit: &'static str,
}

impl Wording {
    pub fn of_length(unit: &'static str) -> Self {
        Self { fewer: "shorter", more: "longer", unit }
    }
}

impl Case<'_> {
    pub fn counts(&self, min_keyword: &'static str, max_keyword: &'static str) -> Counts {
        let bound = |keyword| self.all.bound(keyword).map(Number::to_f64);
        Counts {
            min: bound(min_keyword).unwrap_or(0.0).max(0.0),
            max: bound(max_keyword).unwrap_or(f64::INFINITY),
        }
    }
}

impl Counts {
    pub fn contains(self, count: usize) -> bool {
        (self.min..=self.max).contains(&(count as f64))
    }

    pub fn is_apart_from(self, other: Self) -> bool {
        self.max < other.min || other.max < self.min
    }

    /// The counts that this allows and `accepted` does not.
    pub fn gaps(self, accepted: Self, Wording { fewer, more, unit }: Wording) -> Vec<Gap> {
        let mut gaps = Vec::new();
        if self.min < accepted.min {
            gaps.push(Gap::new(Kind::Rule, format!("{fewer} than {} {unit}", accepted.min)));
        }
        if self.max > accepted.max {
            gaps.push(Gap::new(Kind::Rule, format!("{more} than {} {unit}", accepted.max)));
        }
        gaps
    }
}
