//! Puts the code in files, each with the imports that it needs.

use std::collections::{BTreeMap, HashMap};

use wireterms_codegen::output::Files;
use wireterms_codegen::targets::rust::{raw, word};
use wireterms_codegen::targets::sdk::text::{enclosed, file_stem, is_device};
use wireterms_model::names::lettered;

use super::code::{block, docs, imported, imports_of, unmarked};
use super::endpoints::{Endpoint, Endpoints, Group};
use super::items::{Home, Items};

/// What the new crate takes from others, and where from.
pub const LIBRARY: [(&str, &str); 15] = [
    ("BTreeMap", "std::collections"),
    ("Value", "serde_json"),
    ("Date", "wireterms::codec"),
    ("Download", "wireterms"),
    ("Events", "wireterms"),
    ("File", "wireterms"),
    ("Patch", "wireterms"),
    ("Timestamp", "wireterms"),
    ("define_contract", "wireterms"),
    ("define_endpoint", "wireterms"),
    ("define_errors", "wireterms"),
    ("define_group", "wireterms"),
    ("define_id", "wireterms"),
    ("define_responses", "wireterms"),
    ("schema", "wireterms"),
];

const HEAD: &str = "//! The API, declared once. Run `wireterms generate` after each change.

// The docs and the names are the API's own.
#![allow(rustdoc::all, clippy::doc_lazy_continuation, clippy::doc_overindented_list_items, clippy::tabs_in_doc_comments)]
#![allow(clippy::enum_variant_names, clippy::large_enum_variant, clippy::upper_case_acronyms)]

";

const UNUSED: &str = "/// The schemas that no operation reaches.\n#[cfg(feature = \"unused\")]\n";

/// A name for a module and its file, and for a group.
pub fn module_name(text: &str) -> String {
    let name = lettered("api_", file_stem(text));
    let is_taken = raw(name.clone()) != name
        || word(&name) != name
        || is_device(&name)
        || ["std", "core", "wireterms", "serde_json"].contains(&name.as_str());
    if is_taken { name.trim_end_matches('_').to_owned() + "_api" } else { name }
}

impl Home {
    fn module(&self) -> String {
        match self {
            Self::Root => "crate".to_owned(),
            Self::Errors => "crate::errors".to_owned(),
            Self::Schemas(_) => "crate::schemas".to_owned(),
            Self::Unused(_) => "crate::unused".to_owned(),
            Self::Endpoints(group) => format!("crate::endpoints::{group}"),
        }
    }

    fn path(&self) -> String {
        match self {
            Self::Root => "src/lib.rs".to_owned(),
            Self::Errors => "src/errors.rs".to_owned(),
            Self::Schemas(entity) => format!("src/schemas/{entity}.rs"),
            Self::Unused(entity) => format!("src/unused/{entity}.rs"),
            Self::Endpoints(group) => format!("src/endpoints/{group}.rs"),
        }
    }
}

fn invocation(name: &str, content: &str) -> String {
    let lines = content
        .lines()
        .map(|line| if line.is_empty() { "\n".to_owned() } else { format!("    {line}\n") });
    format!("{} {{\n{}}}\n", imported(name), lines.collect::<String>())
}

fn endpoint_code(endpoint: &Endpoint, all: &Endpoints) -> String {
    let entries = endpoint.entries.iter().map(|(key, value)| {
        match all.errors.get(value).filter(|_| *key == "errors") {
            Some(errors) => format!("errors: {}", imported(&errors.name)),
            None => format!("{key}: {value}"),
        }
    });
    let successes = endpoint.successes.iter().map(|(name, variants)| {
        invocation("define_responses!", &format!("pub enum {name} {variants}")) + "\n"
    });
    invocation(
        "define_endpoint!",
        &format!("{}pub {} {}", docs(&endpoint.docs), endpoint.name, block(entries)),
    ) + &successes.map(|code| format!("\n{}", code.trim_end()) + "\n").collect::<String>()
}

fn group_code(group: &Group) -> String {
    let members =
        group.endpoints.iter().map(|endpoint| format!("{}: {}", endpoint.member, endpoint.name));
    invocation(
        "define_group!",
        &format!("{}pub {} {}", docs(&group.docs), group.name, block(members)),
    )
}

/// The `use` lines for `code`: the standard library's, other crates', then the crate's own.
fn imports(code: &str, home: &Home, homes: &HashMap<&str, &Home>) -> String {
    let mut modules: BTreeMap<_, Vec<String>> = BTreeMap::new();
    for name in imports_of(code) {
        let place = match (LIBRARY.iter().find(|(other, _)| *other == name), homes.get(name)) {
            (Some((_, module)), _) => {
                (usize::from(!module.starts_with("std")), (*module).to_owned())
            }
            (None, Some(other)) if *other != home => (2, other.module()),
            _ => continue,
        };
        modules.entry(place).or_default().push(name.to_owned());
    }
    let mut paragraphs = [const { String::new() }; 3];
    for ((rank, module), names) in modules {
        let names = if let [only] = &names[..] { only.clone() } else { enclosed("{", &names, "}") };
        paragraphs[rank] += &format!("use {module}::{names};\n");
    }
    paragraphs.into_iter().filter(|text| !text.is_empty()).map(|text| text + "\n").collect()
}

/// A document with nothing but schemas keeps them all in use.
fn set_aside_unused(items: &mut Items, code: &str) {
    let reached = items.reached_from(code);
    for (item, _) in items
        .0
        .iter_mut()
        .zip(&reached)
        .filter(|(_, is_reached)| !**is_reached && reached.contains(&true))
    {
        if let Home::Schemas(name) | Home::Endpoints(name) = &item.home {
            item.home = Home::Unused(name.clone());
        }
    }
}

pub fn print(mut items: Items, endpoints: &Endpoints, contract: &str) -> Files {
    let mut parts: BTreeMap<Home, Vec<String>> = BTreeMap::new();
    let mut requests = contract.to_owned();
    for group in &endpoints.groups {
        let own = parts.entry(Home::Endpoints(group.name.clone())).or_default();
        own.extend(
            [group_code(group)]
                .into_iter()
                .chain(group.endpoints.iter().map(|each| endpoint_code(each, endpoints))),
        );
        let entries = group.endpoints.iter().flat_map(|each| &each.entries);
        requests.extend(
            entries
                .filter(|(key, _)| !key.starts_with("response") && *key != "errors")
                .flat_map(|(_, code)| [code, " "]),
        );
    }
    for (variants, errors) in &endpoints.errors {
        parts.entry(errors.home.clone()).or_default().push(invocation(
            "define_errors!",
            &format!("#[foreign]\npub enum {} {variants}", errors.name),
        ));
    }
    set_aside_unused(
        &mut items,
        &parts.values().flatten().fold(contract.to_owned(), |all, code| all + code),
    );
    for (item, code) in items.0.iter().zip(items.print(&requests)) {
        parts.entry(item.home.clone()).or_default().push(code);
    }
    let homes = items.0.iter().map(|item| (item.name.as_str(), &item.home));
    let homes: HashMap<_, _> = homes
        .chain(endpoints.errors.values().map(|errors| (errors.name.as_str(), &errors.home)))
        .collect();

    let mut files = Files::new();
    let mut modules: BTreeMap<_, [String; 2]> = BTreeMap::new();
    for (home, parts) in &parts {
        let code = parts.join("\n");
        files.insert(home.path(), imports(&code, home, &homes) + &unmarked(&code));
        let (parent, declaration, export) = match home {
            Home::Schemas(name) | Home::Unused(name) => (
                if matches!(home, Home::Unused(_)) { "unused" } else { "schemas" },
                format!("mod {name};\n"),
                format!("pub use self::{name}::*;\n"),
            ),
            Home::Endpoints(name) => {
                let is_group = endpoints.groups.iter().any(|group| group.name == *name);
                (
                    "endpoints",
                    format!("pub mod {name};\n"),
                    if is_group {
                        format!("pub use self::{name}::{name};\n")
                    } else {
                        String::new()
                    },
                )
            }
            Home::Root | Home::Errors => ("errors", String::new(), String::new()),
        };
        let [declarations, exports] = modules.entry(parent).or_default();
        *declarations += &declaration;
        *exports += &export;
    }
    let declarations: String = modules
        .keys()
        .map(|name| format!("{}pub mod {name};\n", if *name == "unused" { UNUSED } else { "" }))
        .collect();
    let root = [
        HEAD,
        &declarations,
        if declarations.is_empty() { "" } else { "\n" },
        &imports(contract, &Home::Root, &homes),
        &unmarked(contract),
    ];
    files.insert(Home::Root.path(), root.concat());
    for (name, [declarations, exports]) in modules.into_iter().filter(|(name, _)| *name != "errors")
    {
        files.insert(
            format!("src/{name}/mod.rs"),
            format!("{declarations}\n{exports}").trim_end().to_owned() + "\n",
        );
    }
    files
}
