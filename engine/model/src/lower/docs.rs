//! Descriptions and bounds.

use crate::api::Docs;
use crate::json::{Json, Number};
use crate::schema::Conjunction;

const LOWER_BOUNDS: [&str; 4] = ["minLength", "minItems", "minimum", "exclusiveMinimum"];
const UPPER_BOUNDS: [&str; 4] = ["maxLength", "maxItems", "maximum", "exclusiveMaximum"];

impl<'d> Conjunction<'d> {
    /// A referenced component has its own docs, so only what is said in place counts.
    fn own(&self, keyword: &'static str) -> impl Iterator<Item = &'d Json> {
        self.parts
            .iter()
            .rev()
            .filter(|part| part.owner.is_none())
            .filter_map(move |part| part.schema.get(keyword))
    }

    pub(super) fn description(&self) -> &'d str {
        self.own("description").find_map(Json::as_str).unwrap_or_default()
    }

    pub(super) fn docs(&self) -> Docs<'d> {
        let limits =
            LOWER_BOUNDS.into_iter().zip(UPPER_BOUNDS).flat_map(|(lower, upper)| [lower, upper]);
        let limits = limits.filter_map(|keyword| Some((keyword, self.bound(keyword)?)));
        Docs {
            description: self.description(),
            deprecated: self.own("deprecated").any(Json::is_true),
            default: self.own("default").next(),
            // Bounds are worth repeating beside a reference only where it is narrowed.
            limits: if LOWER_BOUNDS
                .iter()
                .chain(&UPPER_BOUNDS)
                .any(|keyword| self.own(keyword).next().is_some())
            {
                limits.filter(|(keyword, limit)| !self.is_range_of_format(keyword, limit)).collect()
            } else {
                Vec::new()
            },
        }
    }

    /// Nobody needs telling that an `int32` ends at 2147483647.
    fn is_range_of_format(&self, keyword: &str, limit: &Number) -> bool {
        let edge = match (self.text("format"), keyword) {
            (Some("int32"), "minimum") => i32::MIN.to_string(),
            (Some("int32"), "maximum") => i32::MAX.to_string(),
            (Some("int64"), "minimum") => i64::MIN.to_string(),
            (Some("int64"), "maximum") => i64::MAX.to_string(),
            (Some("uint32"), "maximum") => u32::MAX.to_string(),
            (Some("uint64"), "maximum") => u64::MAX.to_string(),
            _ => return false,
        };
        limit.as_str() == edge
    }
}
