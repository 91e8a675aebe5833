//! The plan of each method: what it takes, sends, accepts and gives. A language only spells it.

use wireterms_model::api::{
    Api, Encoding, ErrorCase, EventForm, Group, Location, Operation, Parameter, Payload, Response,
    Status, Subtypes, Type,
};
use wireterms_model::names::snake;
use wireterms_model::paging::Pagination;

use super::errors::is_same;
use super::text::{distinct, paragraphs};

const HIDDEN_SUBTYPES: &str = "A type here has subtypes. To read or send their fields, use the form of \
    this method whose name ends in \"with subtypes\".";
const REDIRECTS: [u16; 5] = [301, 302, 303, 307, 308];

#[derive(Clone)]
pub struct Call<'a, 'd> {
    pub operation: &'a Operation<'d>,
    /// In snake case.
    pub name: String,
    /// Whether this is the second method of an operation whose body can also hold files.
    pub has_files: bool,
    pub body: Option<Body<'a, 'd>>,
    /// The `Accept` header.
    pub accept: Option<String>,
    /// The operation's security, unless it is the plane's usual one.
    pub security: Option<&'a [Vec<usize>]>,
    pub successes: Vec<Success<'a, 'd>>,
    pub returns: Returns<'a, 'd>,
    /// The declared errors, without those that every operation has.
    pub own_errors: Vec<&'a ErrorCase<'d>>,
}

#[derive(Clone, Copy)]
pub struct Body<'a, 'd> {
    pub payload: &'a Payload<'d>,
    pub is_required: bool,
    pub description: &'d str,
}

/// Something that the caller gives.
#[derive(Clone, Copy)]
pub enum Input<'a, 'd> {
    Parameter(&'a Parameter<'d>),
    Body(Body<'a, 'd>),
}

#[derive(Clone)]
pub struct Success<'a, 'd> {
    pub response: &'a Response<'d>,
    pub reading: Reading<'a, 'd>,
}

#[derive(Clone, Copy, Debug)]
pub enum Returns<'a, 'd> {
    /// Every success is read in the same way.
    One(Reading<'a, 'd>),
    Pages {
        page: &'a Type<'d>,
        item: &'a Type<'d>,
        names: &'a Pagination<'d>,
    },
    /// The successes have different bodies, so the result also says which one came.
    ByStatus,
}

/// What is made of a response's body.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Reading<'a, 'd> {
    Nothing,
    /// The document declares no success.
    Undeclared,
    Json(&'a Type<'d>),
    Text,
    Download,
    Events(EventForm, &'a Type<'d>),
}

impl<'a, 'd> Reading<'a, 'd> {
    fn of(response: &'a Response<'d>) -> Self {
        let Some(payload) = &response.payload else { return Self::Nothing };
        match payload.encoding {
            Encoding::Json => Self::Json(&payload.ty),
            Encoding::Text => Self::Text,
            Encoding::Events(form) => Self::Events(form, &payload.ty),
            Encoding::Binary | Encoding::Form | Encoding::Multipart | Encoding::Stream => {
                Self::Download
            }
        }
    }

    /// Whether the caller reads the body as it arrives.
    pub fn is_streamed(self) -> bool {
        matches!(self, Self::Download | Self::Events(..))
    }
}

/// Plans calls, leaving out what the plane says once for all of them.
pub(super) struct Planner<'p, 'a, 'd> {
    pub api: &'a Api<'d>,
    pub usual_security: &'a [Vec<usize>],
    pub common_errors: &'p [&'a ErrorCase<'d>],
}

impl<'a, 'd> Planner<'_, 'a, 'd> {
    /// A call for each operation, then those that attach files. They come last so that they never
    /// take another's name.
    pub fn calls(&self, group: &'a Group<'d>) -> Vec<Call<'a, 'd>> {
        let mut calls: Vec<_> = group.operations.iter().map(|each| self.call(each)).collect();
        for operation in &group.operations {
            if let Some(body) = &operation.body
                && let Some(payload) = &body.with_files
            {
                let mut call = self.call(operation);
                call.name.push_str("_with_files");
                call.has_files = true;
                call.body =
                    Some(Body { payload, is_required: true, description: body.description });
                if call.pages_through_body() {
                    call = call.without_pages();
                }
                calls.push(call);
            }
        }
        calls
    }

    fn call(&self, operation: &'a Operation<'d>) -> Call<'a, 'd> {
        let body = operation.body.as_ref().map(|body| Body {
            payload: &body.payload,
            is_required: body.required,
            description: body.description,
        });
        let successes: Vec<_> = operation
            .successes
            .iter()
            .map(|response| Success { response, reading: Reading::of(response) })
            .collect();
        let has_usual_security = operation.security == self.usual_security;
        let is_common = |case| self.common_errors.iter().any(|common| is_same(common, case));
        Call {
            operation,
            name: snake(&operation.name),
            has_files: false,
            body,
            accept: accept(operation),
            security: if has_usual_security { None } else { Some(&operation.security) },
            returns: self.returns(operation, &successes),
            successes,
            own_errors: operation.errors.iter().filter(|case| !is_common(*case)).collect(),
        }
    }

    fn returns(
        &self,
        operation: &'a Operation<'d>,
        successes: &[Success<'a, 'd>],
    ) -> Returns<'a, 'd> {
        let Some(first) = successes.first() else { return Returns::One(Reading::Undeclared) };
        if let Reading::Json(page) = first.reading
            && let Some(names) = &operation.pagination
            && let Some(item) = self.api.page_item(operation)
        {
            return Returns::Pages { page, item, names };
        }
        if successes.iter().all(|other| other.reading == first.reading) {
            Returns::One(first.reading)
        } else {
            Returns::ByStatus
        }
    }
}

fn accept(operation: &Operation) -> Option<String> {
    let payloads = operation.successes.iter().filter_map(|response| response.payload.as_ref());
    let header = distinct(payloads.map(|payload| payload.media_type.to_owned())).join(", ");
    if header.is_empty() { None } else { Some(header) }
}

impl<'a, 'd> Call<'a, 'd> {
    /// The path that is sent. Anything from a `#` on only keeps two of a document's paths apart.
    pub fn path(&self) -> &'d str {
        self.operation.path.split('#').next().unwrap_or_default()
    }

    /// The order of every SDK's arguments: path parameters, the body, then the other parameters.
    pub fn inputs(&self) -> impl Iterator<Item = Input<'a, 'd>> + use<'a, 'd> {
        let path = self.path_parameters().map(Input::Parameter);
        let others = self.other_parameters().map(Input::Parameter);
        path.chain(self.body.map(Input::Body)).chain(others)
    }

    pub fn path_parameters(&self) -> impl Iterator<Item = &'a Parameter<'d>> + use<'a, 'd> {
        self.operation.parameters.iter().filter(|each| each.location == Location::Path)
    }

    /// The query, header and cookie parameters.
    pub fn other_parameters(&self) -> impl Iterator<Item = &'a Parameter<'d>> + use<'a, 'd> {
        self.operation.parameters.iter().filter(|each| each.location != Location::Path)
    }

    /// Whether it is a method of the client itself, and of no group.
    pub fn is_on_client(&self) -> bool {
        !self.operation.id.contains('.')
    }

    pub fn has_other_parameters(&self) -> bool {
        self.other_parameters().next().is_some()
    }

    /// The redirects that are not followed, because the operation declares them and no 2xx.
    pub fn redirects(&self) -> Vec<u16> {
        if self.successes.iter().any(|each| each.response.status != Status::Default) {
            return Vec::new();
        }
        let is_declared = |code: &u16| {
            let mut declared = self.operation.errors.iter().map(|case| case.response.status);
            declared.any(|status| status == Status::Exact(*code) || status == Status::Class(3))
        };
        REDIRECTS.into_iter().filter(is_declared).collect()
    }

    /// Whether those are successes. Where the result needs a body, they stay errors.
    pub fn succeeds_with_redirects(&self) -> bool {
        matches!(self.returns, Returns::One(Reading::Nothing | Reading::Undeclared))
    }

    /// The form of the body that holds files, for a language whose one method takes both forms.
    pub fn payload_with_files(&self) -> Option<&'a Payload<'d>> {
        self.operation.body.as_ref()?.with_files.as_ref()
    }

    /// The summary, the description and the agent hint.
    pub fn description(&self) -> String {
        let Operation { summary, docs, agent_hint, .. } = self.operation;
        let description =
            if docs.description.trim() == summary.trim() { "" } else { docs.description };
        let note = if self.has_files { "This form sends files, as a multipart body." } else { "" };
        let subtypes = match self.operation.subtypes {
            Subtypes::Absent => "",
            Subtypes::Hidden => HIDDEN_SUBTYPES,
            Subtypes::Shown => "This form reads and sends each subtype as its own type.",
        };
        let hint = agent_hint.unwrap_or_default();
        paragraphs([*summary, note, description, hint, subtypes, &self.other_media_note()])
    }

    /// Names the media types that the method does not return.
    fn other_media_note(&self) -> String {
        let others = self.successes.iter().flat_map(|each| &each.response.other_media_types);
        let names = distinct(others.map(|name| format!("`{name}`")));
        if names.is_empty() {
            return String::new();
        }
        format!("For {}, set the accept option and read the raw response.", names.join(" or "))
    }

    /// The same, and then the route.
    pub fn doc(&self) -> String {
        let route = format!("`{} {}`", self.operation.method, self.operation.path);
        paragraphs([self.description(), route])
    }
}

impl Input<'_, '_> {
    pub fn is_required(self) -> bool {
        match self {
            Self::Parameter(each) => each.required || each.location == Location::Path,
            Self::Body(body) => body.is_required,
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::targets::sdk::Sdk;
    use crate::testing::document;

    const ORDERS: &str = "
security: [{ token: [] }]
components: { securitySchemes: { token: { type: http, scheme: bearer } } }
paths:
  /orders:
    get:
      operationId: list
      tags: [orders]
      x-pagination: { cursor: after, items: rows, nextCursor: next }
      parameters: [{ name: after, in: query, schema: { type: string } }]
      responses:
        200:
          description: A page.
          content:
            application/json:
              schema:
                type: object
                properties: { rows: { type: array, items: { type: boolean } }, next: { type: string } }
        500: { description: Broken. }
  /orders/{id}#draft:
    put:
      operationId: save
      tags: [orders]
      summary: Save an order.
      description: Save an order.
      parameters:
        - { name: force, in: query, schema: { type: boolean } }
        - { name: id, in: path, required: true, schema: { type: string } }
      requestBody:
        content:
          application/json: { schema: { type: object, properties: { note: { type: string } } } }
          multipart/form-data:
            schema: { type: object, properties: { scan: { type: string, format: binary } } }
      responses:
        200: { description: Saved., content: { text/plain: { schema: { type: string } } } }
        201: { description: Made., content: { application/pdf: {} } }
        409: { description: Busy. }
        500: { description: Broken. }
  /ping:
    get:
      operationId: ping
      tags: [orders]
      security: []
      responses: { 500: { description: Broken. } }
";

    fn with_calls(test: impl FnOnce(&[Call])) {
        let document = document(ORDERS);
        let api = document.lower(&mut Vec::new()).unwrap();
        test(&Sdk::new(&api).calls[0]);
    }

    #[test]
    fn a_body_with_files_is_a_further_call_that_requires_it() {
        with_calls(|calls| {
            let names: Vec<_> = calls.iter().map(|call| call.name.as_str()).collect();
            assert_eq!(names, ["list", "save", "ping", "save_with_files"]);
            assert!(!calls[1].body.unwrap().is_required);
            let upload = calls[3].body.unwrap();
            assert!(upload.is_required);
            assert_eq!(upload.payload.encoding, Encoding::Multipart);
        });
    }

    #[test]
    fn the_body_comes_between_the_path_and_the_other_parameters() {
        with_calls(|calls| {
            let names = calls[1].inputs().map(|input| match input {
                Input::Parameter(parameter) => parameter.name,
                Input::Body(_) => "body",
            });
            assert_eq!(names.collect::<Vec<_>>(), ["id", "body", "force"]);
        });
    }

    #[test]
    fn the_result_is_pages_or_by_status_or_undeclared() {
        with_calls(|calls| {
            assert!(matches!(calls[0].returns, Returns::Pages { item: Type::Boolean, .. }));
            assert!(matches!(calls[1].returns, Returns::ByStatus));
            let readings: Vec<_> = calls[1].successes.iter().map(|each| each.reading).collect();
            assert_eq!(readings, [Reading::Text, Reading::Download]);
            assert!(matches!(calls[2].returns, Returns::One(Reading::Undeclared)));
        });
    }

    #[test]
    fn a_call_accepts_the_media_types_of_its_successes() {
        with_calls(|calls| {
            assert_eq!(calls[1].accept.as_deref(), Some("text/plain, application/pdf"));
            assert_eq!(calls[2].accept, None);
        });
    }

    #[test]
    fn a_call_does_not_repeat_what_the_plane_says() {
        with_calls(|calls| {
            assert_eq!(calls[0].security, None);
            assert!(calls[2].security.is_some());
            let tags: Vec<_> = calls[1].own_errors.iter().map(|case| case.tag.as_str()).collect();
            assert_eq!(tags, ["Conflict"]);
        });
    }

    #[test]
    fn a_redirect_is_the_answer_where_no_2xx_is_declared() {
        let json = "{ description: A., content: { application/json: {} } }";
        for (responses, redirects, succeeds) in [
            ("303: { description: A. }, 304: { description: A. }".to_owned(), &[303][..], true),
            ("3XX: { description: A. }".to_owned(), &REDIRECTS, true),
            (format!("302: {{ description: A. }}, default: {json}"), &[302], false),
            (format!("302: {{ description: A. }}, 200: {json}"), &[], false),
        ] {
            let paths = format!("paths: {{ /a: {{ get: {{ responses: {{ {responses} }} }} }} }}");
            let document = document(&paths);
            let api = document.lower(&mut Vec::new()).unwrap();
            let call = &Sdk::new(&api).calls[0][0];
            assert_eq!(call.redirects(), redirects, "{responses}");
            assert_eq!(call.succeeds_with_redirects(), succeeds, "{responses}");
        }
    }

    #[test]
    fn a_media_type_that_is_not_returned_is_documented() {
        let response = "{ description: A., content: { text/csv: {}, application/json: {} } }";
        let paths = format!("paths: {{ /a: {{ get: {{ responses: {{ 200: {response} }} }} }} }}");
        let document = document(&paths);
        let api = document.lower(&mut Vec::new()).unwrap();
        assert_eq!(
            Sdk::new(&api).calls[0][0].description(),
            "For `text/csv`, set the accept option and read the raw response."
        );
    }

    #[test]
    fn a_fragment_is_documented_but_not_sent() {
        with_calls(|calls| {
            assert_eq!(calls[1].path(), "/orders/{id}");
            assert_eq!(calls[1].doc(), "Save an order.\n\n`PUT /orders/{id}#draft`");
        });
    }
}
