//! Decides whether a declaration is a copy of one of the contract's types.

use std::collections::{HashMap, HashSet};
use std::path::Path;
use std::sync::OnceLock;

use wireterms_model::api::{Api, Model, ModelKind};
use wireterms_model::text::is_listed;

use super::{Declaration, Form, Language, SdkNames};
use crate::Finding;
use crate::finding::portable;

/// What so many types have that it says little about any.
const COMMON: &str = "code count createdat data description email error id items key kind label message name \
    path status tag title total type updatedat url value";
const AFFIXES: [&str; 12] = [
    "api", "data", "dict", "dto", "input", "json", "model", "payload", "response", "schema",
    "struct", "type",
];

fn plain(name: &str) -> String {
    name.chars().filter(|each| each.is_alphanumeric()).flat_map(char::to_lowercase).collect()
}

struct Candidate<'a> {
    api: &'a Api<'a>,
    position: usize,
    model: &'a Model<'a>,
    name: String,
    size: usize,
}

pub struct Types<'a> {
    apis: &'a [Api<'a>],
    sdk_names: SdkNames<'a>,
    /// For each language, the name of each of `all`.
    names: [OnceLock<Vec<String>>; 5],
    all: Vec<Candidate<'a>>,
    by_name: HashMap<String, Vec<usize>>,
    /// By whether it is an enum's, and by a field or a value.
    by_member: HashMap<(bool, String), Vec<usize>>,
}

impl<'a> Types<'a> {
    pub fn new(apis: &'a [Api<'a>], sdk_names: SdkNames<'a>) -> Self {
        let mut types = Self {
            apis,
            sdk_names,
            names: Default::default(),
            all: Vec::new(),
            by_name: HashMap::new(),
            by_member: HashMap::new(),
        };
        for (api, model) in
            apis.iter().flat_map(|api| api.models.iter().map(move |each| (api, each)))
        {
            let members: HashSet<_> = match &model.kind {
                ModelKind::Object(record) => {
                    record.fields.iter().map(|field| (false, plain(field.name))).collect()
                }
                ModelKind::Enum(values) => values
                    .iter()
                    .filter_map(|each| Some((true, plain(each.value.as_str()?))))
                    .collect(),
                _ => HashSet::new(),
            };
            let (position, name) = (types.all.len(), plain(&model.name));
            types.by_name.entry(name.clone()).or_default().push(position);
            types.all.push(Candidate { api, position, model, name, size: members.len() });
            members
                .into_iter()
                .for_each(|member| types.by_member.entry(member).or_default().push(position));
        }
        types
    }

    pub(super) fn copy(
        &self,
        declaration: &Declaration,
        language: Language,
        out: &Path,
    ) -> Option<Finding> {
        let has = |name: &str| self.by_name.contains_key(name);
        // Go's SDK may have added to a name.
        let is_generated = |base: &String| {
            has(&plain(base))
                || ["Body", "Model"].iter().any(|end| {
                    base.strip_suffix(end).is_some_and(|rest| rest != "Base" && has(&plain(rest)))
                })
        };
        if declaration.bases.iter().any(is_generated) {
            return None;
        }
        let name = plain(&declaration.name);
        let (original, evidence) = match &declaration.form {
            Form::Fields(fields) => self.nearest(&name, fields, false)?,
            Form::Values(values) => self.nearest(&name, values, true)?,
            Form::Scalar => {
                let mut namesakes =
                    self.by_name.get(&name)?.iter().map(|position| &self.all[*position]);
                (
                    namesakes.find(|each| matches!(each.model.kind, ModelKind::Brand { .. }))?,
                    "the same name".to_owned(),
                )
            }
        };
        let Candidate { api, position, model, .. } = original;
        let sdk = language.sdk();
        let names = self.names[language as usize].get_or_init(|| {
            self.apis.iter().flat_map(|api| (self.sdk_names)(sdk, api)).flatten().collect()
        });
        let generated = names.get(*position).unwrap_or(&model.name);
        let home = portable(&out.join(sdk).join(api.plane));
        let message = format!(
            "`{}` is a copy of the contract's `{}`, with {evidence}; import `{generated}` from {home}",
            declaration.name, model.name
        );
        Some(Finding::new("hand-written-type", declaration.name.clone(), message))
    }

    fn nearest(
        &self,
        name: &str,
        members: &[String],
        is_enum: bool,
    ) -> Option<(&Candidate<'a>, String)> {
        let members: HashSet<_> = members.iter().map(|member| plain(member)).collect();
        // For each candidate, how many members it shares, and how many of those are telling.
        let mut shared: HashMap<usize, (usize, usize)> = HashMap::new();
        for member in &members {
            for position in self.by_member.get(&(is_enum, member.clone())).into_iter().flatten() {
                let (all, telling) = shared.entry(*position).or_default();
                *all += 1;
                *telling += usize::from(!is_listed(member, COMMON));
            }
        }
        let own = members.len();
        let matches = shared.into_iter().filter_map(|(position, (all, telling))| {
            let other = &self.all[position];
            let (is_whole, is_namesake) =
                (all == own && all == other.size, is_namesake(name, &other.name));
            let is_copy = match all {
                _ if is_namesake => {
                    (all >= 2 && all * 10 >= own * 6) || (is_whole && !members.contains("id"))
                }
                0 | 1 => false,
                2 => is_whole && telling == 2 && !is_enum,
                _ => {
                    is_whole
                        || ((telling > 0 || all > 4)
                            && all * 10 >= own * 7
                            && all * 10 >= other.size * 6)
                }
            };
            let likeness = 1_000 * all / (own + other.size - all);
            is_copy.then_some((
                (is_namesake, likeness, !other.model.is_inline, std::cmp::Reverse(position)),
                other,
                all,
            ))
        });
        let (_, original, all) = matches.max_by_key(|(rank, ..)| *rank)?;
        Some((
            original,
            format!("{all} of its {} {}", original.size, if is_enum { "values" } else { "fields" }),
        ))
    }
}

/// `Task`, `ITask`, `TaskDto` or `taskSchema`.
fn is_namesake(name: &str, model: &str) -> bool {
    name.split_once(model).is_some_and(|(before, after)| {
        (matches!(before, "" | "i" | "z" | "t") || AFFIXES.contains(&before))
            && (after.is_empty() || AFFIXES.contains(&after))
    })
}
