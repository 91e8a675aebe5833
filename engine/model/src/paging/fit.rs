//! Finds what a declaration names, in its operation's types.

use super::declared::fault;
use super::{Declared, Input, Kind, Pagination, Path};
use crate::Diagnostic;
use crate::api::{Api, Encoding, Location, ModelKind, Operation, Type};

const RESPONSE: &str = "the response";

/// Gives each operation the pagination that an iterator can follow.
pub(crate) fn settle(api: &mut Api, warnings: &mut Vec<Diagnostic>) {
    let mut settled = Vec::new();
    for operation in api.operations() {
        let pagination = pagination(api, operation).unwrap_or_else(|fault| {
            warnings.push(fault.with_help("until that is mended, SDKs get no iterator"));
            None
        });
        settled.push(pagination);
    }
    let operations = api.groups.iter_mut().flat_map(|group| &mut group.operations);
    for (operation, pagination) in operations.zip(settled) {
        operation.pagination = pagination;
    }
}

fn pagination<'d>(
    api: &Api<'d>,
    operation: &Operation<'d>,
) -> Result<Option<Pagination<'d>>, Diagnostic> {
    let Some(declared) = Declared::read(operation.declaration)? else { return Ok(None) };
    match (Fitter { api, operation }).fit(declared) {
        Ok(pagination) => Ok(Some(pagination)),
        Err(_) if declared.is_foreign => Ok(None),
        Err(fault) => Err(fault),
    }
}

/// What a value must be, as far as its type tells.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Wanted {
    Anything,
    Number,
    Text,
    Boolean,
}

impl Wanted {
    pub(super) fn takes(self, api: &Api, ty: &Type) -> bool {
        match (self, bare(api, ty)) {
            (Self::Anything, _) | (_, Type::Any | Type::Literal(_)) => true,
            (_, Type::Model(id)) => !matches!(api.model(*id).kind, ModelKind::Object(_)),
            // Some APIs write a 64-bit number as a string.
            (Self::Number, Type::Integer(_) | Type::Number | Type::String(_)) => true,
            (Self::Text, Type::String(_)) | (Self::Boolean, Type::Boolean) => true,
            _ => false,
        }
    }

    fn name(self) -> &'static str {
        match self {
            Self::Anything => "a value",
            Self::Number => "a number",
            Self::Text => "a string",
            Self::Boolean => "a boolean",
        }
    }
}

struct Fitter<'a, 'd> {
    api: &'a Api<'d>,
    operation: &'a Operation<'d>,
}

impl<'a, 'd> Fitter<'a, 'd> {
    fn fit(&self, declared: Declared<'d>) -> Result<Pagination<'d>, Diagnostic> {
        let Declared { kind, first_page, is_foreign, .. } = declared;
        let Some(page) = self.operation.only_json_success() else {
            let message = "`x-pagination` needs an operation with one success, which is JSON";
            return Err(self.operation.declaration.diagnostic_at("x-pagination", message));
        };
        let (input_key, next_key) = Declared::keys(kind);
        let is_counted = matches!(kind, Kind::Offset | Kind::Page);
        let wanted = if is_counted { Wanted::Number } else { Wanted::Anything };
        let input = declared.input.map(|name| self.input(input_key, name, wanted)).transpose()?;

        let items = self.output("items", declared.items, page, RESPONSE, Wanted::Anything)?;
        let Some(item) = item_at(self.api, page, &items) else {
            let problem = match declared.items {
                "" => "is \"\", but the response is not a list".to_owned(),
                path => format!("names `{path}`, which is not a list"),
            };
            return Err(self.fault("items", &problem));
        };
        let next = match (kind, declared.next) {
            (_, None) => None,
            (Kind::LastItem, Some(path)) => {
                Some(self.output(next_key, path, item, "an item", Wanted::Anything)?)
            }
            (_, Some("")) => return Err(self.fault(next_key, "is empty")),
            (_, Some(path)) => {
                let wanted = if kind == Kind::NextUrl { Wanted::Text } else { Wanted::Anything };
                Some(self.output(next_key, path, page, RESPONSE, wanted)?)
            }
        };

        let in_page = |key, path, wanted| self.output(key, path, page, RESPONSE, wanted);
        let limit = declared.limit.map(|name| self.input("limit", name, Wanted::Number));
        let total = declared.total.map(|path| in_page("total", path, Wanted::Number));
        let has_more = declared.has_more.map(|path| in_page("hasMore", path, Wanted::Boolean));
        let mut ignored = Vec::new();
        let pagination = Pagination {
            kind,
            items,
            input,
            next,
            limit: kept(limit, &mut ignored),
            total: kept(total, &mut ignored),
            has_more: kept(has_more, &mut ignored),
            first_page,
            is_foreign,
            ignored: Vec::new(),
        };
        // A cursor ends by itself, and programs rely on its iterator whatever these keys say.
        if kind != Kind::Cursor && !ignored.is_empty() {
            return Err(ignored.remove(0));
        }
        Ok(Pagination { ignored, ..pagination })
    }

    /// A query parameter, or else another parameter, or else a field of the body.
    fn input(&self, key: &str, name: &'d str, wanted: Wanted) -> Result<Input<'d>, Diagnostic> {
        let named = self.operation.parameters.iter().filter(|each| each.name == name);
        let parameter = named.min_by_key(|each| each.location != Location::Query);
        let body = self.operation.body.as_ref().map(|body| &body.payload);
        let field = body.and_then(|body| Some((body.encoding, find(self.api, &body.ty, name)?)));
        let (input, ty) = match (parameter, field) {
            (Some(each), _) => {
                (Input { location: Some(each.location), path: vec![name] }, &each.ty)
            }
            (None, Some((Encoding::Json, (path, ty)))) if !path.is_empty() => {
                (Input { location: None, path }, ty)
            }
            _ => {
                let problem =
                    format!("names `{name}`, which is no parameter and no field of a JSON body");
                return Err(self.fault(key, &problem));
            }
        };
        self.check_type(key, name, ty, wanted)?;
        Ok(input)
    }

    fn output(
        &self,
        key: &str,
        dotted: &'d str,
        holder: &'a Type<'d>,
        holder_name: &str,
        wanted: Wanted,
    ) -> Result<Path<'d>, Diagnostic> {
        let Some((path, ty)) = find(self.api, holder, dotted) else {
            let problem = format!("names `{dotted}`, which {holder_name} does not have");
            return Err(self.fault(key, &problem));
        };
        self.check_type(key, dotted, ty, wanted)?;
        Ok(path)
    }

    fn check_type(
        &self,
        key: &str,
        name: &str,
        ty: &Type,
        wanted: Wanted,
    ) -> Result<(), Diagnostic> {
        if wanted.takes(self.api, ty) {
            return Ok(());
        }
        Err(self.fault(key, &format!("names `{name}`, which is not {}", wanted.name())))
    }

    fn fault(&self, key: &str, problem: &str) -> Diagnostic {
        let operation = self.operation.declaration;
        fault(operation.at("x-pagination").as_object().unwrap_or(operation), key, problem)
    }
}

fn kept<T>(found: Option<Result<T, Diagnostic>>, faults: &mut Vec<Diagnostic>) -> Option<T> {
    found?.map_err(|fault| faults.push(fault)).ok()
}

/// Without aliases and null.
pub(super) fn bare<'a, 'd>(api: &'a Api<'d>, ty: &'a Type<'d>) -> &'a Type<'d> {
    api.unaliased(api.unaliased(ty).not_null())
}

/// The type of the items in the list at `path`.
pub(super) fn item_at<'a, 'd>(
    api: &'a Api<'d>,
    page: &'a Type<'d>,
    path: &[&str],
) -> Option<&'a Type<'d>> {
    let mut ty = bare(api, page);
    for name in path {
        ty = bare(api, &api.field(ty, name)?.ty);
    }
    if let Type::List(item) = ty { Some(item) } else { None }
}

/// Follows a dotted path. A name may have dots of its own, as `@odata.nextLink` does.
pub(super) fn find<'a, 'd>(
    api: &'a Api<'d>,
    holder: &'a Type<'d>,
    dotted: &'d str,
) -> Option<(Path<'d>, &'a Type<'d>)> {
    let ty = bare(api, holder);
    if let Some(field) = api.field(ty, dotted) {
        return Some((vec![field.name], &field.ty));
    }
    if dotted.is_empty() {
        return Some((Vec::new(), holder));
    }
    let members = match ty {
        Type::Any | Type::Map(_) => return Some((dotted.split('.').collect(), &Type::Any)),
        Type::Model(id) => match &api.model(*id).kind {
            ModelKind::Union(union) => union.variants.iter().map(|each| &each.ty).collect(),
            _ => vec![ty],
        },
        _ => return None,
    };
    let ends = dotted.match_indices('.').map(|(index, _)| index).chain([dotted.len()]);
    for end in ends {
        let (name, rest) = (&dotted[..end], dotted.get(end + 1..).unwrap_or_default());
        for member in &members {
            if let Some(field) = api.field(bare(api, member), name)
                && let Some((mut path, found)) = find(api, &field.ty, rest)
            {
                path.insert(0, name);
                return Some((path, found));
            }
        }
    }
    None
}

impl<'d> Api<'d> {
    /// The type of the items on the operation's pages, if it has pages.
    pub fn page_item<'a>(&'a self, operation: &'a Operation<'d>) -> Option<&'a Type<'d>> {
        item_at(self, operation.only_json_success()?, &operation.pagination.as_ref()?.items)
    }
}

impl<'d> Operation<'d> {
    pub(super) fn only_json_success(&self) -> Option<&Type<'d>> {
        let [success] = &self.successes[..] else { return None };
        let payload = success.payload.as_ref()?;
        if payload.encoding == Encoding::Json { Some(&payload.ty) } else { None }
    }
}
