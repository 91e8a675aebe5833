//! The table of languages. The targets, the config's tables and the site's samples all come from it.

use std::collections::HashMap;
use std::path::PathBuf;

use serde::Deserialize;
use wireterms_model::api::Api;

use super::openapi;
use super::sdk::{About, BackEnd, Sdk, Settings};

/// A language that has an SDK.
#[derive(Debug)]
pub struct Language {
    /// Names its target, its table of settings, and its folders of views and templates.
    pub id: &'static str,
    pub about: About,
    back_end: fn(&Options) -> &dyn BackEnd,
}

/// Declares `LANGUAGES` and `Options` from the names of the languages' modules.
///
/// Each language is a real field of `Options`, because serde loses an error's place in a
/// flattened map.
macro_rules! languages {
    ($($id:ident),+) => {
        /// In the order in which `--help` and the site list them.
        pub static LANGUAGES: &[Language] = &[$(
            Language {
                id: stringify!($id),
                about: super::$id::ABOUT,
                back_end: |options| &options.$id,
            }
        ),+];

        /// How the targets are written.
        #[derive(Default, Deserialize)]
        #[serde(default)]
        pub struct Options {
            /// A folder of templates that replace the built-in ones.
            pub templates: Option<PathBuf>,
            /// The output folder, in which a team keeps its helpers.
            #[serde(skip)]
            pub out: PathBuf,
            pub openapi: openapi::Options,
            pub sdk: Settings,
            $($id: super::$id::Options,)+
        }
    };
}

languages![typescript, python, go, rust];

impl Language {
    pub fn named(id: &str) -> Option<&'static Self> {
        LANGUAGES.iter().find(|language| language.id == id)
    }

    /// Its generator, with its settings from `options`.
    pub(crate) fn back_end<'o>(&self, options: &'o Options) -> &'o dyn BackEnd {
        (self.back_end)(options)
    }
}

impl PartialEq for Language {
    fn eq(&self, other: &Self) -> bool {
        self.id == other.id
    }
}

impl Options {
    /// The tables of the SDKs and their keys, such as `go` and `go.module`.
    pub fn language_keys() -> Vec<String> {
        let languages = LANGUAGES.iter().map(|language| (language.id, language.about.keys));
        let mut keys = Vec::new();
        for (table, own_keys) in languages.chain([("sdk", Settings::KEYS)]) {
            keys.push(table.to_owned());
            for key in own_keys {
                keys.push(format!("{table}.{key}"));
            }
        }
        keys
    }

    /// What the SDKs of a plane have in common.
    pub(crate) fn plan<'a, 'd>(&self, api: &'a Api<'d>) -> Sdk<'a, 'd> {
        Sdk::with_settings(api, self.sdk.clone())
    }

    /// A program for each of the plane's operations, unless the SDKs lack it or it has no sample.
    pub(crate) fn samples(&self, language: &Language, api: &Api) -> Vec<Option<String>> {
        let offered = api.for_sdks();
        let programs = language.back_end(self).samples(self.plan(offered));
        let ids = offered.operations().map(|operation| &operation.id);
        let mut by_id: HashMap<_, _> = ids.zip(programs).collect();
        api.operations().map(|operation| by_id.remove(&operation.id).flatten()).collect()
    }

    /// What the SDK in a language calls each model.
    pub fn model_names(&self, language: &str, api: &Api) -> Option<Vec<String>> {
        Some(Language::named(language)?.back_end(self).model_names(api))
    }
}

#[cfg(test)]
mod tests {
    use serde_json::json;

    use super::*;
    use crate::targets::Target;

    /// A key that is not a field would be ignored, whatever its value.
    #[test]
    fn every_key_is_a_field_of_its_languages_options() {
        for language in LANGUAGES {
            for key in language.about.keys {
                let read = serde_json::from_value::<Options>(json!({ language.id: { *key: [] } }));
                assert!(read.is_err(), "{}.{key}", language.id);
            }
        }
    }

    #[test]
    fn every_language_is_a_target_with_templates() {
        for language in LANGUAGES {
            let readme = format!("{}/README.md.j2", language.id);
            assert!(wireterms_templates::template(&readme).is_some(), "{readme}");
            let file = format!("{}/admin/README.md", language.id);
            assert_eq!(Target::owner_of(&file), Some((Target::Sdk(language), "admin")));
        }
    }
}
