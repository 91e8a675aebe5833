//! One endpoint's requests and responses. The old requests must still be accepted, and the new
//! responses must be ones that were already possible.

mod headers;
mod hooks;
mod requests;
mod responses;
mod spelling;
mod unread;

use wireterms_model::Json;
use wireterms_model::api::Operation;

pub use self::hooks::Hook;
pub use self::requests::counterpart;
use super::notes::About;
use super::schemas::{Comparer, Direction, Gap, Kind};
use super::version::Version;
use super::{Notes, Rule};

pub struct Exchange<'a, 'b, 'c> {
    pub before: Version<'a>,
    pub after: Version<'a>,
    pub comparer: &'b mut Comparer<'a>,
    pub notes: &'b mut Notes<'c>,
}

fn rule(direction: Direction, kind: Kind) -> Rule {
    let (request, response) = match kind {
        Kind::Type => (Rule::RequestTypeChanged, Rule::ResponseTypeChanged),
        Kind::Null => (Rule::RequestNullRefused, Rule::ResponseNullAdded),
        Kind::Enum => (Rule::RequestEnumValueRemoved, Rule::ResponseEnumValueAdded),
        Kind::Variant => (Rule::RequestVariantRemoved, Rule::ResponseVariantAdded),
        Kind::Required => (Rule::RequestPropertyRequired, Rule::ResponsePropertyOptional),
        Kind::Refused => (Rule::RequestPropertyRefused, Rule::ResponsePropertyUnexpected),
        Kind::Rule => (Rule::RequestRuleTightened, Rule::ResponseRuleLoosened),
        Kind::Unproven => (Rule::RequestUnproven, Rule::ResponseUnproven),
        Kind::DefaultChanged => return Rule::DefaultChanged,
        Kind::DefaultAdded => return Rule::DefaultAdded,
        Kind::Renamed => return Rule::PropertyRenamed,
    };
    if direction == Direction::Request { request } else { response }
}

/// Whether the values in a gap are only in the old version, or only in the new.
#[derive(Clone, Copy)]
enum Shift {
    Lost,
    Gained,
}

/// The part of a reason that follows its subject.
fn predicate(gap: &Gap, direction: Direction, shift: Shift) -> String {
    let values = &gap.values;
    match (gap.kind, shift, direction) {
        (kind, ..) if kind.is_of_meaning() => values.clone(),
        (Kind::Unproven, Shift::Lost, Direction::Request)
        | (Kind::Unproven, Shift::Gained, Direction::Response) => {
            format!("cannot be proven safe: {values}")
        }
        (Kind::Unproven, ..) => format!("changed in a way that breaks nothing: {values}"),
        (_, Shift::Lost, Direction::Request) => format!("can no longer be {values}"),
        (_, Shift::Lost, Direction::Response) => format!("is no longer ever {values}"),
        (_, Shift::Gained, _) => format!("can now be {values}"),
    }
}

impl<'a> Exchange<'a, '_, '_> {
    pub fn operation(&mut self, old: &'a Operation<'a>, new: &'a Operation<'a>) {
        let (old_written, new_written) = (self.before.written(old), self.after.written(new));
        self.parameters(old, new);
        self.notes.move_to(new_written).move_to(self.after.resolved(new_written.at("requestBody")));
        self.body(
            self.before.resolved(old_written.at("requestBody")),
            self.after.resolved(new_written.at("requestBody")),
        );
        self.notes.move_to(new_written);
        self.successes(old, new);
        self.untagged_errors(old, new);
        self.notes.move_to(new_written);
        self.tagged_errors(old, new);
        self.informational(old_written.at("responses"), new_written.at("responses"));
        self.callbacks(old_written.at("callbacks"), new_written.at("callbacks"));
    }

    /// For a parameter or a header that may be absent.
    fn defaults(&mut self, subject: &str, direction: Direction, old: &'a Json, new: &'a Json) {
        if let Some(gap) = self.comparer.changed_default(old, new) {
            self.note_gap(rule(direction, gap.kind), subject, &gap, direction, Shift::Lost);
        }
    }

    /// Notes what breaks, and what has become safer.
    fn schemas(&mut self, subject: &str, direction: Direction, old: &'a Json, new: &'a Json) {
        self.schemas_where(subject, direction, &[old], &[new], |_| true);
    }

    /// The same for schemas that all apply, and only for each gap that `matters`.
    fn schemas_where(
        &mut self,
        subject: &str,
        direction: Direction,
        old: &[&'a Json],
        new: &[&'a Json],
        matters: impl Fn(&Gap) -> bool,
    ) {
        let difference = self.comparer.difference(direction, old, new);
        let gaps = |shift| match shift {
            Shift::Lost => &difference.lost,
            Shift::Gained => &difference.gained,
        };
        let (harmful, harmless, harmless_rule) = match direction {
            Direction::Request => (Shift::Lost, Shift::Gained, Rule::RequestWidened),
            Direction::Response => (Shift::Gained, Shift::Lost, Rule::ResponseNarrowed),
        };
        let of_values = |shift| gaps(shift).iter().filter(|gap| !gap.kind.is_of_meaning());
        let of_meaning = difference.lost.iter().filter(|gap| gap.kind.is_of_meaning());
        for gap in of_values(harmful).chain(of_meaning).filter(|gap| matters(gap)) {
            self.note_gap(rule(direction, gap.kind), subject, gap, direction, harmful);
        }
        for gap in of_values(harmless).filter(|gap| matters(gap)) {
            // Where one place has changed both ways, the break says enough, except of enum values.
            let says_more = match gap.kind {
                Kind::Enum => true,
                Kind::Unproven => of_values(harmful).next().is_none(),
                _ => of_values(harmful).all(|other| other.path != gap.path),
            };
            if says_more {
                self.note_gap(harmless_rule, subject, gap, direction, harmless);
            }
        }
    }

    fn note_gap(
        &mut self,
        rule: Rule,
        subject: &str,
        gap: &Gap,
        direction: Direction,
        shift: Shift,
    ) {
        let predicate = predicate(gap, direction, shift);
        let reason = match gap.path.as_str() {
            "" => format!("{subject} {predicate}"),
            path => format!("`{}` in {subject} {predicate}", path.trim_start_matches('.')),
        };
        let what = match direction {
            _ if gap.kind.is_of_meaning() => predicate,
            Direction::Request => format!("in requests {predicate}"),
            Direction::Response => format!("in responses {predicate}"),
        };
        let about = gap.site.clone().map_or(About::Itself, |site| About::Values { site, what });
        self.notes.add_about(about, rule, reason);
    }
}
