//! Decides whether a declaration is a copy of one of the contract's types.

use std::cmp::Reverse;
use std::collections::{HashMap, HashSet};
use std::path::Path;
use std::sync::OnceLock;

use wireterms_model::api::{Api, Model, ModelKind};
use wireterms_model::text::is_listed;

use super::words::Words;
use super::{Declaration, Form, Language, SdkNames};
use crate::Finding;
use crate::finding::portable;

const RULE: &str = "hand-written-type";
/// So many types have these members that sharing one says little.
const COMMON_MEMBERS: &str = "code count createdat data description email error id items key kind \
    label message name path status tag title total type updatedat url value";
/// So many enums of a user interface have these values that sharing one says little.
const COMMON_VALUES: &str = "all asc auto bottom center dark default desc error high info large \
    left light low medium none right small success system top warn warning";
/// The last word in the name of a front end's own type, unless the model's name has it too.
const INTERFACE_WORDS: &str =
    "props properties state form values fields context store emits slots filters column row";
/// What people add to a type's name when they copy it.
const AFFIXES: [&str; 12] = [
    "api", "data", "dict", "dto", "input", "json", "model", "payload", "response", "schema",
    "struct", "type",
];

/// A declaration named like a model is a copy if this many of its members are the model's,
const NAMESAKE_MIN_SHARED: usize = 2;
/// and they are this much of the declaration.
const NAMESAKE_MIN_PERCENT: usize = 60;
/// Under another name, the shared members must be this much of the declaration,
const MIN_PERCENT_OF_DECLARATION: usize = 70;
/// and this much of the model.
const MIN_PERCENT_OF_MODEL: usize = 60;
/// It takes this many shared members to count if all of them are common ones,
const MIN_SHARED_IF_ALL_COMMON: usize = 5;
/// or this many if neither has any other.
const MIN_SHARED_IF_SAME_AND_COMMON: usize = 4;
/// A class that nothing marks as data must share this many, whatever its name.
const MIN_SHARED_IF_PLAIN_CLASS: usize = 3;

/// Without case or punctuation, so that `created_at` and `CreatedAt` compare equal.
fn normalized(name: &str) -> String {
    name.chars().filter(|each| each.is_alphanumeric()).flat_map(char::to_lowercase).collect()
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum MemberKind {
    Field,
    EnumValue,
}

/// One of the contract's types.
struct Candidate<'a> {
    api: &'a Api<'a>,
    model: &'a Model<'a>,
    normalized_name: String,
    member_count: usize,
}

/// The contract's types. A `usize` here is an index into `candidates`.
pub struct Types<'a> {
    apis: &'a [Api<'a>],
    sdk_names: SdkNames<'a>,
    /// Each candidate's name in each language's SDK, worked out when first needed.
    names_by_language: [OnceLock<Vec<String>>; Language::COUNT],
    candidates: Vec<Candidate<'a>>,
    by_name: HashMap<String, Vec<usize>>,
    by_member: HashMap<(MemberKind, String), Vec<usize>>,
}

/// The type that a declaration copies.
struct Original {
    index: usize,
    shared_members: usize,
    evidence: String,
}

impl<'a> Types<'a> {
    pub fn new(apis: &'a [Api<'a>], sdk_names: SdkNames<'a>) -> Self {
        let mut types = Self {
            apis,
            sdk_names,
            names_by_language: Default::default(),
            candidates: Vec::new(),
            by_name: HashMap::new(),
            by_member: HashMap::new(),
        };
        for api in apis {
            for model in &api.models {
                types.add(api, model);
            }
        }
        types
    }

    fn add(&mut self, api: &'a Api<'a>, model: &'a Model<'a>) {
        let members: HashSet<_> = match &model.kind {
            ModelKind::Object(record) => record
                .fields
                .iter()
                .map(|field| (MemberKind::Field, normalized(field.name)))
                .collect(),
            ModelKind::Enum(values) => {
                let strings = values.iter().filter_map(|each| each.value.as_str());
                strings.map(|value| (MemberKind::EnumValue, normalized(value))).collect()
            }
            _ => HashSet::new(),
        };
        let index = self.candidates.len();
        let normalized_name = normalized(&model.name);
        self.by_name.entry(normalized_name.clone()).or_default().push(index);
        self.candidates.push(Candidate {
            api,
            model,
            normalized_name,
            member_count: members.len(),
        });
        for member in members {
            self.by_member.entry(member).or_default().push(index);
        }
    }

    pub(super) fn copy(
        &self,
        declaration: &Declaration,
        language: Language,
        out: &Path,
    ) -> Option<Finding> {
        if declaration.bases.iter().any(|base| self.is_generated(base)) {
            return None;
        }
        let name = normalized(&declaration.name);
        let Original { index, shared_members, evidence } = match &declaration.form {
            Form::Fields(fields) => self.nearest(&name, fields, MemberKind::Field)?,
            Form::Values(values) => self.nearest(&name, values, MemberKind::EnumValue)?,
            Form::Scalar => self.brand_named(&name)?,
        };
        let Candidate { api, model, .. } = self.candidates[index];
        if (declaration.is_plain_class && shared_members < MIN_SHARED_IF_PLAIN_CLASS)
            || (language.is_typescript() && is_of_user_interface(declaration, &model.name))
        {
            return None;
        }
        let sdk_name = self.names_in(language).get(index).unwrap_or(&model.name);
        let sdk_folder = portable(&out.join(language.sdk()).join(api.plane));
        let message = format!(
            "`{}` is a copy of the contract's `{}`, with {evidence}; \
             import `{sdk_name}` from {sdk_folder}",
            declaration.name, model.name
        );
        Some(Finding::new(RULE, declaration.name.clone(), message))
    }

    fn names_in(&self, language: Language) -> &[String] {
        self.names_by_language[language as usize].get_or_init(|| {
            let by_plane = self.apis.iter().filter_map(|api| (self.sdk_names)(language.sdk(), api));
            by_plane.flatten().collect()
        })
    }

    fn is_generated(&self, name: &str) -> bool {
        let is_model = |name: &str| self.by_name.contains_key(&normalized(name));
        // Go's SDK adds these to a name that is taken. `BaseModel` is pydantic's.
        let stem = name.strip_suffix("Body").or(name.strip_suffix("Model"));
        is_model(name) || stem.is_some_and(|stem| stem != "Base" && is_model(stem))
    }

    fn brand_named(&self, name: &str) -> Option<Original> {
        let is_brand =
            |index: &usize| matches!(self.candidates[*index].model.kind, ModelKind::Brand { .. });
        let index = self.by_name.get(name)?.iter().copied().find(is_brand)?;
        Some(Original { index, shared_members: 0, evidence: "the same name".to_owned() })
    }

    fn nearest(&self, name: &str, members: &[String], kind: MemberKind) -> Option<Original> {
        let members: HashSet<_> = members.iter().map(|member| normalized(member)).collect();
        let comparisons = self.shared_members(&members, kind).into_iter().map(|(index, shared)| {
            let candidate = &self.candidates[index];
            let is_namesake = is_namesake(name, &candidate.normalized_name);
            Comparison { name, members: &members, kind, index, candidate, shared, is_namesake }
        });
        let best = comparisons.filter(Comparison::is_copy).max_by_key(Comparison::rank)?;
        let noun = match kind {
            MemberKind::Field => "fields",
            MemberKind::EnumValue => "values",
        };
        let evidence = format!("{} of its {} {noun}", best.shared.all, best.candidate.member_count);
        Some(Original { index: best.index, shared_members: best.shared.all, evidence })
    }

    /// For each candidate that has any of `members`, how many it has.
    fn shared_members(
        &self,
        members: &HashSet<String>,
        kind: MemberKind,
    ) -> HashMap<usize, Shared> {
        let mut by_candidate: HashMap<usize, Shared> = HashMap::new();
        for member in members {
            let Some(holders) = self.by_member.get(&(kind, member.clone())) else { continue };
            let common = if kind == MemberKind::Field { COMMON_MEMBERS } else { COMMON_VALUES };
            let is_distinctive = !is_listed(member, common);
            for index in holders {
                let shared = by_candidate.entry(*index).or_default();
                shared.all += 1;
                if is_distinctive {
                    shared.distinctive += 1;
                }
            }
        }
        by_candidate
    }
}

#[derive(Default)]
struct Shared {
    all: usize,
    /// Those that are not common ones.
    distinctive: usize,
}

/// A declaration beside one candidate.
struct Comparison<'c> {
    /// The declaration's, like `members`.
    name: &'c str,
    members: &'c HashSet<String>,
    kind: MemberKind,
    index: usize,
    candidate: &'c Candidate<'c>,
    shared: Shared,
    is_namesake: bool,
}

impl Comparison<'_> {
    fn is_copy(&self) -> bool {
        let Shared { all: shared, distinctive } = self.shared;
        let percent_of_declaration = 100 * shared / self.members.len();
        let percent_of_model = 100 * shared / self.candidate.member_count;
        let has_same_members = percent_of_declaration == 100 && percent_of_model == 100;
        if self.is_namesake {
            return (shared >= NAMESAKE_MIN_SHARED
                && percent_of_declaration >= NAMESAKE_MIN_PERCENT)
                || (has_same_members && !self.members.contains("id"));
        }
        match shared {
            0 | 1 => false,
            // Unrelated enums often have the same two values, such as `asc` and `desc`.
            2 => has_same_members && distinctive == shared && self.kind == MemberKind::Field,
            _ => {
                let is_telling = distinctive > 0 || shared >= MIN_SHARED_IF_ALL_COMMON;
                let is_most_of_both = percent_of_declaration >= MIN_PERCENT_OF_DECLARATION
                    && percent_of_model >= MIN_PERCENT_OF_MODEL;
                let are_enough =
                    self.kind == MemberKind::Field && shared >= MIN_SHARED_IF_SAME_AND_COMMON;
                let model = &self.candidate.normalized_name;
                let is_named_alike = model.contains(self.name) || self.name.contains(model);
                (has_same_members && (are_enough || is_named_alike))
                    || (is_telling && is_most_of_both)
            }
        }
    }

    /// A namesake is best, then the most alike, then a type with a name of its own, then the first.
    fn rank(&self) -> impl Ord + use<> {
        let in_either = self.members.len() + self.candidate.member_count - self.shared.all;
        let likeness_per_mille = 1_000 * self.shared.all / in_either;
        (self.is_namesake, likeness_per_mille, !self.candidate.model.is_inline, Reverse(self.index))
    }
}

/// A component's props or a form's state have a model's fields because they show or edit it.
fn is_of_user_interface(declaration: &Declaration, model_name: &str) -> bool {
    let (name, model) = (Words::of(&declaration.name), Words::of(model_name));
    let has_own_word = |word: &str| name.has_any(word) && !model.has_any(word);
    matches!(declaration.form, Form::Fields(_))
        && (has_own_word("form")
            || (name.ends_with_any(INTERFACE_WORDS) && has_own_word(name.last())))
}

/// `Task`, `ITask`, `TaskDto` or `taskSchema`.
fn is_namesake(name: &str, model: &str) -> bool {
    name.split_once(model).is_some_and(|(before, after)| {
        (matches!(before, "" | "i" | "z" | "t") || AFFIXES.contains(&before))
            && (after.is_empty() || AFFIXES.contains(&after))
    })
}
