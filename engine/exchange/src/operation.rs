//! An operation as the document declares it, with its references followed.

use http::StatusCode;
use wireterms_model::api::Location;
use wireterms_model::references::resolved;
use wireterms_model::wire::Placement;
use wireterms_model::{Json, Object};

const METHODS: [&str; 8] = ["get", "put", "post", "delete", "options", "head", "patch", "trace"];

/// One method on one path.
#[derive(Clone, Copy)]
pub struct Operation<'d> {
    root: &'d Object,
    /// Its key under `paths`.
    pub path: &'d str,
    /// In either case.
    pub method: &'d str,
    /// The operation object, or null if the document has none.
    pub declaration: &'d Json,
}

/// A value in the path, the query, a header or a cookie.
#[derive(Clone, Copy)]
pub struct Parameter<'d> {
    /// Its name on the wire.
    pub name: &'d str,
    pub(crate) placement: Placement<'d>,
    pub(crate) is_required: bool,
    pub(crate) allows_empty: bool,
}

impl<'d> Operation<'d> {
    /// `root` is the whole document.
    pub fn new(root: &'d Object, path: &'d str, method: &'d str) -> Self {
        let declaration = root.at("paths").at(path).at(&method.to_ascii_lowercase());
        Self { root, path, method, declaration }
    }

    /// All that the document has on one path, in its order.
    pub fn on_path(root: &'d Object, path: &'d str) -> impl Iterator<Item = Self> {
        let keys = root.at("paths").at(path).entries();
        keys.filter(|(key, _)| METHODS.contains(key)).map(move |(method, declaration)| Self {
            root,
            path,
            method,
            declaration,
        })
    }

    /// The document's `components.schemas`.
    pub fn components(self) -> &'d Json {
        self.root.at("components").at("schemas")
    }

    /// What a header, an example or the like refers to, or else itself.
    pub fn resolved(self, value: &'d Json) -> &'d Json {
        resolved(self.root, value)
    }

    /// Those of its path item, and its own, which replace them.
    pub fn parameters(self) -> Vec<Parameter<'d>> {
        let shared = self.root.at("paths").at(self.path).at("parameters").items();
        let mut all: Vec<Parameter> = Vec::new();
        for entry in shared.iter().chain(self.declaration.at("parameters").items()) {
            let Some(object) = self.resolved(entry).as_object() else { continue };
            let parameter = Parameter {
                name: object.text("name").unwrap_or_default(),
                placement: Placement::of(object),
                is_required: object.at("required").is_true(),
                allows_empty: object.at("allowEmptyValue").is_true(),
            };
            all.retain(|other| !other.is(parameter.placement.location, parameter.name));
            all.push(parameter);
        }
        all
    }

    /// The request body object, or null.
    pub fn request_body(self) -> &'d Json {
        self.resolved(self.declaration.at("requestBody"))
    }

    /// Each response object, after its key, such as `200`, `4XX` or `default`.
    pub fn responses(self) -> impl Iterator<Item = (&'d str, &'d Json)> {
        let entries = self.declaration.at("responses").entries();
        entries.map(move |(key, response)| (key, self.resolved(response)))
    }

    /// The most specific response object that stands for `status`.
    pub fn response(self, status: StatusCode) -> Option<&'d Json> {
        let responses = self.declaration.at("responses").as_object()?;
        let class = format!("{}XX", &status.as_str()[..1]);
        let found =
            [status.as_str(), &class, "default"].into_iter().find_map(|key| responses.get(key));
        Some(self.resolved(found?))
    }
}

impl Parameter<'_> {
    /// Whether it goes there under that name. A header's name has no case.
    pub fn is(&self, location: Location, name: &str) -> bool {
        let is_same_header = location == Location::Header && self.name.eq_ignore_ascii_case(name);
        self.placement.location == location && (self.name == name || is_same_header)
    }
}
