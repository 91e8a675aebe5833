//! Who publishes a package, and on what terms: from `[sdk]`, or else from the document.
//!
//! A setting of the wrong form is an error. A document's value of the wrong form is left out,
//! since it would stop the package from building.

use serde::{Deserialize, Serialize};
use wireterms_model::Json;

use super::Sdk;
use super::license::License;
use super::options::kebab;
use super::text::is_hidden;

/// What a manifest says beside the package's name and version.
#[derive(Serialize)]
pub struct Metadata {
    license: Option<License>,
    /// The licence file is all that says what the terms are.
    has_custom_terms: bool,
    repository: Option<String>,
    homepage: Option<String>,
    authors: Vec<Author>,
}

impl Metadata {
    pub fn license(&self) -> Option<String> {
        self.license.as_ref().map(|license| license.0.clone())
    }
}

impl Sdk<'_, '_> {
    pub fn metadata(&self) -> Metadata {
        let (settings, root) = (&self.settings, self.api.root);
        let contact = root.at("info").at("contact");
        let license = settings
            .license
            .clone()
            .or_else(|| License::of_document(root.at("info").at("license")));
        let has_license_file = settings.license_file.is_some();
        let for_plane = |url: &WebAddress| url.0.replace("{plane}", &kebab(self.api.plane));
        let homepage = settings.homepage.as_ref().map(for_plane).or_else(|| {
            let urls = [contact, root.at("externalDocs")].map(|holder| holder.at("url").as_str());
            urls.into_iter().flatten().find(|url| is_web_address(url)).map(str::to_owned)
        });
        let authors = match &settings.authors {
            Some(authors) => authors.clone(),
            None => Author::of_contact(contact).into_iter().collect(),
        };
        Metadata {
            has_custom_terms: has_license_file && license.as_ref().is_none_or(License::is_custom),
            license,
            repository: settings.repository.as_ref().map(for_plane),
            homepage,
            authors,
        }
    }
}

/// `{plane}` stands for the plane's name.
#[derive(Clone, Deserialize)]
#[serde(try_from = "String")]
pub struct WebAddress(String);

impl TryFrom<String> for WebAddress {
    type Error = &'static str;

    fn try_from(url: String) -> Result<Self, Self::Error> {
        if is_web_address(&url.replace("{plane}", "plane")) {
            Ok(Self(url))
        } else {
            Err("expected a web address, such as \"https://example.com/acme\"")
        }
    }
}

fn is_web_address(url: &str) -> bool {
    let Some(rest) = url.strip_prefix("https://").or(url.strip_prefix("http://")) else {
        return false;
    };
    let is_foreign =
        |each: char| each.is_whitespace() || is_hidden(each) || "\"<>\\`{}".contains(each);
    rest.starts_with(char::is_alphanumeric) && !rest.contains(is_foreign)
}

/// Written `Name` or `Name <email>`.
#[derive(Clone, Deserialize, Serialize)]
#[serde(try_from = "String")]
pub struct Author {
    name: String,
    email: Option<String>,
}

impl TryFrom<String> for Author {
    type Error = &'static str;

    fn try_from(text: String) -> Result<Self, Self::Error> {
        let parts = text.trim().strip_suffix('>').and_then(|rest| rest.rsplit_once('<'));
        let (name, email) = match parts {
            Some((name, email)) => (one_line(name), Some(email)),
            None => (one_line(&text), None),
        };
        if name.is_empty() || name.contains(['<', '>']) || !email.is_none_or(is_email) {
            return Err("expected an author, such as \"Acme\" or \"Acme <sdk@example.com>\"");
        }
        Ok(Self { name, email: email.map(str::to_owned) })
    }
}

impl Author {
    fn of_contact(contact: &Json) -> Option<Self> {
        let email = contact.at("email").as_str().filter(|email| is_email(email));
        // In a manifest, angle brackets would start an address.
        let name = contact.at("name").as_str().unwrap_or_default().replace(['<', '>'], " ");
        let mut name = one_line(&name);
        if name.is_empty() {
            name.push_str(email?);
        }
        Some(Self { name, email: email.map(str::to_owned) })
    }
}

fn one_line(text: &str) -> String {
    text.replace(is_hidden, " ").split_whitespace().collect::<Vec<_>>().join(" ")
}

/// Only the plain form, which every package tool reads.
fn is_email(text: &str) -> bool {
    let is_dotted = |part: &str| {
        part.split('.').all(|word| {
            !word.is_empty()
                && word.bytes().all(|byte| byte.is_ascii_alphanumeric() || b"-_+'".contains(&byte))
        })
    };
    text.split_once('@').is_some_and(|(user, host)| is_dotted(user) && is_dotted(host))
}

#[cfg(test)]
mod tests {
    use serde_json::{Value, json};
    use wireterms_model::{Document, SourceFile};

    use super::*;
    use crate::targets::sdk::Settings;

    fn metadata(contact: Value, settings: Value) -> Value {
        let document = json!({
            "openapi": "3.1.0",
            "info": { "title": "A", "version": "1", "contact": contact, "license": { "name": "ISC" } },
            "externalDocs": { "url": "https://example.com/docs" },
            "paths": {},
        });
        let file = SourceFile::new("api.json", document.to_string());
        let document = Document::parse(&file, &mut Vec::new()).unwrap();
        let api = document.lower(&mut Vec::new()).unwrap();
        json!(Sdk::with_settings(&api, serde_json::from_value(settings).unwrap()).metadata())
    }

    #[test]
    fn a_setting_wins_over_the_document() {
        let contact = json!({ "email": "a@example.com", "url": "https://example.com/help" });
        let default = metadata(contact.clone(), json!({}));
        assert_eq!(default["license"], "ISC");
        assert_eq!(default["homepage"], "https://example.com/help");
        assert_eq!(default["authors"][0]["email"], "a@example.com");

        let own =
            json!({ "license": "MIT", "homepage": "https://a.example/{plane}", "authors": [] });
        let set = metadata(contact, own);
        assert_eq!(set["license"], "MIT");
        assert_eq!(set["homepage"], "https://a.example/default");
        assert_eq!(set["authors"], json!([]));
    }

    #[test]
    fn a_documents_value_of_the_wrong_form_is_left_out() {
        let contact = json!({ "name": "A\n<b>", "email": "a at b", "url": "javascript:alert(1)" });
        let found = metadata(contact, json!({}));
        assert_eq!(found["authors"], json!([{ "name": "A b", "email": null }]));
        assert_eq!(found["homepage"], "https://example.com/docs");
    }

    #[test]
    fn a_setting_of_the_wrong_form_is_refused() {
        for settings in [
            json!({ "license": "Apache 2" }),
            json!({ "repository": "example.com/acme" }),
            json!({ "homepage": "https://" }),
            json!({ "authors": ["A <nobody>"] }),
            json!({ "authors": [" "] }),
        ] {
            assert!(serde_json::from_value::<Settings>(settings.clone()).is_err(), "{settings}");
        }
    }
}
