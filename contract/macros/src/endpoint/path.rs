//! Path templates, and their agreement with `params`.

use quote::ToTokens;
use syn::LitStr;
use syn::ext::IdentExt;

use super::part::{Part, Spelling};
use crate::entries::split;
use crate::mistakes::Mistakes;
use crate::schema::mentions_serde_key;

/// Returns the path with every placeholder spelled `{name}`.
pub fn check(literal: &LitStr, params: &Part, mistakes: &mut Mistakes) -> String {
    let (path, placeholders) = match parse(&literal.value()) {
        Ok(parsed) => parsed,
        Err(cause) => {
            mistakes.add(literal, cause);
            return String::new();
        }
    };
    let (attributes, fields) = match &params.spelling {
        Spelling::Inline(attributes, fields) => {
            (attributes.as_slice(), fields.named.iter().collect())
        }
        Spelling::Absent => (&[][..], Vec::new()),
        Spelling::Faulty | Spelling::Type(_) => return path,
    };
    let changes_names = ["rename_all", "flatten", "default", "skip", "skip_deserializing"];
    for attribute in attributes.iter().chain(fields.iter().flat_map(|field| &field.attrs)) {
        if changes_names.iter().any(|key| mentions_serde_key(std::slice::from_ref(attribute), key))
        {
            mistakes
                .add(attribute, "a path parameter is always present, under its placeholder's name");
        }
    }

    let names: Vec<_> = fields
        .iter()
        .filter_map(|field| Some((field.ident.as_ref()?, wire_name(field)?)))
        .collect();
    for placeholder in
        placeholders.iter().filter(|each| !names.iter().any(|(_, name)| name == *each))
    {
        mistakes.add(
            literal,
            format!("the placeholder `{placeholder}` has no parameter; add `params: {{ {placeholder}: … }}`"),
        );
    }
    for (name, bare) in names.iter().filter(|(_, name)| !placeholders.contains(name)) {
        mistakes.add(
            name,
            format!("`{bare}` is not in the path; add `:{bare}` to it, or move this to `query`"),
        );
    }
    path
}

/// The field's name, or its `#[serde(rename = "…")]`.
fn wire_name(field: &syn::Field) -> Option<String> {
    let lists = field.attrs.iter().filter(|each| each.path().is_ident("serde"));
    let mut options = lists
        .filter_map(|each| each.meta.require_list().ok())
        .flat_map(|list| split(list.tokens.clone()));
    let renamed = options.find_map(|option| {
        let pair: syn::MetaNameValue = syn::parse2(option).ok()?;
        syn::parse2::<LitStr>(pair.value.to_token_stream())
            .ok()
            .filter(|_| pair.path.is_ident("rename"))
    });
    renamed.map(|name| name.value()).or_else(|| Some(field.ident.as_ref()?.unraw().to_string()))
}

fn parse(path: &str) -> Result<(String, Vec<String>), String> {
    let Some(segments) = path.strip_prefix('/') else {
        return Err("a path starts with `/`".to_owned());
    };
    let is_name = |character: char| character.is_alphanumeric() || character == '_';
    let mut normal = String::new();
    let mut placeholders = Vec::new();
    for segment in segments.split('/') {
        if segment == "." || segment == ".." {
            return Err(format!("clients remove `{segment}` from a path"));
        }
        // A colon later in a segment is plain text, as in `/tasks:search`.
        let segment = match segment.strip_prefix(':') {
            Some(rest) => {
                let (name, tail) =
                    rest.split_at(rest.find(|each| !is_name(each)).unwrap_or(rest.len()));
                format!("{{{name}}}{tail}")
            }
            None => segment.to_owned(),
        };
        let mut rest = segment.as_str();
        while let Some((text, tail)) = rest.split_once('{') {
            check_text(text)?;
            let (name, tail) =
                tail.split_once('}').ok_or("this path has a `{` that is never closed")?;
            if name.is_empty()
                || !name.chars().all(|each| is_name(each) || each == '-' || each == '.')
            {
                return Err(format!(
                    "`{{{name}}}` is not a placeholder; name it like a Rust field"
                ));
            }
            if placeholders.iter().any(|other| other == name) {
                return Err(format!("the placeholder `{name}` appears twice"));
            }
            placeholders.push(name.to_owned());
            rest = tail;
        }
        check_text(rest)?;
        normal.push('/');
        normal.push_str(&segment);
    }
    Ok((normal, placeholders))
}

fn check_text(text: &str) -> Result<(), String> {
    match text
        .chars()
        .find(|each| each.is_whitespace() || each.is_control() || "?#}*\\".contains(*each))
    {
        Some('?') => {
            Err("a path has no query string; declare its parameters in `query`".to_owned())
        }
        Some(character) => Err(format!("a path cannot hold {character:?}")),
        None => Ok(()),
    }
}
