//! The SDKs' samples as `x-codeSamples`, which other documentation tools show beside an operation.

use serde::Deserialize;
use wireterms_model::api::{Api, Operation};
use wireterms_model::mark::DOCUMENT_MARK;
use wireterms_model::{Json, Object};

use crate::targets::{LANGUAGES, Language, Options};

const KEY: &str = "x-codeSamples";
/// Tools read it only where `KEY` is absent.
const OLDER_KEY: &str = "x-code-samples";

#[derive(Deserialize)]
#[serde(try_from = "String")]
pub struct SampleLanguage(&'static Language);

impl TryFrom<String> for SampleLanguage {
    type Error = String;

    fn try_from(id: String) -> Result<Self, Self::Error> {
        Language::named(&id).map(Self).ok_or_else(|| {
            let ids: Vec<_> = LANGUAGES.iter().map(|each| format!("`{}`", each.id)).collect();
            format!("unknown language `{id}`, expected one of {}", ids.join(", "))
        })
    }
}

/// Adds one language's sample to each operation of `root` that has none in it.
pub fn add(
    root: &mut Object,
    api: &Api,
    SampleLanguage(language): &SampleLanguage,
    options: &Options,
) {
    let programs = options.samples(language, api);
    for (operation, program) in api.operations().zip(programs) {
        if let (Some(written), Some(program)) = (written(root, operation), program) {
            append(written, language.about.name, &program);
        }
    }
}

fn written<'r>(root: &'r mut Object, operation: &Operation) -> Option<&'r mut Object> {
    let mut holder = root;
    for key in ["paths", operation.path, &operation.method.to_lowercase()] {
        holder = holder.get_mut(key)?.as_object_mut()?;
    }
    Some(holder)
}

fn append(operation: &mut Object, language: &str, program: &str) {
    let has_only_older = operation.contains_key(OLDER_KEY) && !operation.contains_key(KEY);
    let key = if has_only_older { OLDER_KEY } else { KEY };
    let mut samples = match operation.get(key) {
        Some(Json::Array(own)) => own.clone(),
        // It is the document's, in a form that cannot be added to.
        Some(_) => return,
        None => Vec::new(),
    };
    let mut languages = samples.iter().filter_map(|sample| sample.at("lang").as_str());
    if languages.any(|other| other.eq_ignore_ascii_case(language)) {
        return;
    }
    // By this `diff` tells it from the document's own.
    let (mark, generator) = DOCUMENT_MARK;
    let sample = Object::default().with("lang", language).with("source", program);
    samples.push(sample.with(mark, generator).into());
    operation.set(key, samples);
}
