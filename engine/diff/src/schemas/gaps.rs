//! What a failed proof leaves.

use foldhash::HashSet;

const MAX_GAPS: usize = 200;

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Kind {
    Type,
    Null,
    Enum,
    /// A member of a union.
    Variant,
    /// A property that the receiver requires may be absent.
    Required,
    /// A property that the receiver refuses may be present.
    Refused,
    /// A bound, a pattern or a format.
    Rule,
    Unproven,
    DefaultChanged,
    DefaultAdded,
    Renamed,
}

impl Kind {
    /// Whether it is about what a value means, and not whether it is allowed.
    pub fn is_of_meaning(self) -> bool {
        matches!(self, Self::DefaultChanged | Self::DefaultAdded | Self::Renamed)
    }
}

/// Whether no value is refused.
pub fn allow_all(gaps: &[Gap]) -> bool {
    gaps.iter().all(|gap| gap.kind.is_of_meaning())
}

/// The addresses of the sender's and the receiver's schema.
pub type Origin = (usize, usize);

/// Values that the sender allows and the receiver does not.
#[derive(Clone)]
pub struct Gap {
    pub kind: Kind,
    /// Such as `.items[].name`.
    pub path: String,
    /// What they are, such as "longer than 8", or how their meaning changed, or why nothing could be
    /// shown.
    pub values: String,
    /// Tells one fault that is reached by two paths from two faults.
    origin: Option<Origin>,
    /// Absent until a schema is reached that is the same one in both versions.
    pub site: Option<Site>,
}

/// Where the edit is that left a gap.
#[derive(Clone)]
pub struct Site {
    /// The addresses of one schema in the two versions.
    pub schemas: [usize; 2],
    /// From there to the gap.
    pub path: String,
}

impl Gap {
    pub(super) fn new(kind: Kind, values: impl Into<String>) -> Self {
        Self { kind, path: String::new(), values: values.into(), origin: None, site: None }
    }

    pub(super) fn too_complex() -> Self {
        Self::new(Kind::Unproven, "its unions combine in too many ways")
    }

    /// The same gap, as seen from one step further out.
    pub(super) fn at(mut self, step: &str) -> Self {
        self.path.insert_str(0, step);
        self
    }

    pub(super) fn at_property(self, name: &str) -> Self {
        self.at(&format!(".{name}"))
    }
}

/// The gaps that have no site yet are in `schemas`.
pub fn settle_sites(gaps: &mut [Gap], schemas: [usize; 2]) {
    for gap in gaps {
        gap.site.get_or_insert_with(|| Site { schemas, path: gap.path.clone() });
    }
}

/// Keeps one path to each fault. The gaps that have no origin yet were found at `origin`.
pub fn distinct(mut gaps: Vec<Gap>, origin: Origin) -> Vec<Gap> {
    let mut seen = HashSet::default();
    gaps.retain_mut(|gap| {
        let origin = *gap.origin.get_or_insert(origin);
        let last_step = gap.path.rsplit('.').next().map(str::to_owned);
        seen.insert((origin, gap.kind, gap.values.clone(), last_step))
    });
    gaps.truncate(MAX_GAPS);
    gaps
}
