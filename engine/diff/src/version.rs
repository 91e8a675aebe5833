//! One side of a comparison.

use wireterms_model::api::{Api, Operation};
use wireterms_model::schema::Parents;
use wireterms_model::{Json, Object, Plane, references};

/// One plane of one version.
#[derive(Clone, Copy)]
pub struct Version<'a> {
    pub root: &'a Object,
    pub api: &'a Api<'a>,
    pub parents: &'a Parents<'a>,
}

impl<'a> Version<'a> {
    pub fn of_each(
        planes: &'a [Plane],
        apis: &'a [Api<'a>],
        parents: &'a [Parents<'a>],
    ) -> Vec<Self> {
        let all = planes.iter().zip(apis).zip(parents);
        all.map(|((plane, api), parents)| Self { root: plane.root(), api, parents }).collect()
    }

    /// What `value` refers to, or else itself.
    pub fn resolved(&self, value: &'a Json) -> &'a Json {
        references::resolved(self.root, value)
    }

    /// The operation as the document has it.
    pub fn written(&self, operation: &Operation) -> &'a Json {
        self.root.at("paths").at(operation.path).at(&operation.method.to_lowercase())
    }
}

/// `/tasks/{}`: a placeholder's name is not on the wire.
pub fn without_names(template: &str) -> String {
    let pieces =
        template.split('{').map(|piece| piece.find('}').map_or(piece, |end| &piece[end..]));
    pieces.collect::<Vec<_>>().join("{")
}
