//! `readOnly` and `writeOnly`. A property that only travels one way is hidden in the other: there it
//! is neither offered nor required.

use super::Conjunction;
use crate::json::Json;
use crate::wire::Direction;

impl<'d> Conjunction<'d> {
    /// Whether a property with this schema is left out in `direction`.
    pub fn is_hidden(&self, direction: Direction) -> bool {
        let keyword = match direction {
            Direction::Request => "readOnly",
            Direction::Response => "writeOnly",
        };
        self.values(keyword).any(Json::is_true)
    }

    /// The names of its properties that are left out in `direction`. One may be named twice.
    pub fn hidden_properties(&self, direction: Direction) -> Vec<&'d str> {
        let declared = self.values("properties").flat_map(Json::entries);
        let hidden = declared
            .filter(|(_, schema)| Self::of(&[schema], self.components).is_hidden(direction));
        hidden.map(|(name, _)| name).collect()
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::json;

    #[test]
    fn a_flag_counts_through_references_and_all_of() {
        let components = json(
            "
            Id: { readOnly: true }
            Alias: { $ref: ~Id }
            Base: { properties: { inherited: { readOnly: true }, restated: {} } }
            ",
        );
        let schema = json(
            "
            allOf: [{ $ref: ~Base }]
            properties:
              aliased: { $ref: ~Alias }
              wrapped: { allOf: [{ $ref: ~Id }] }
              restated: { readOnly: true }
              secret: { writeOnly: true }
              plain: { readOnly: false }
            ",
        );
        let all = Conjunction::of(&[&schema], &components);

        assert_eq!(
            all.hidden_properties(Direction::Request),
            ["inherited", "aliased", "wrapped", "restated"]
        );
        assert_eq!(all.hidden_properties(Direction::Response), ["secret"]);
        assert!(all.property("restated").is_hidden(Direction::Request));
    }
}
