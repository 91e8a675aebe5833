//! Puts the code in files, each with the imports that it needs.

use std::collections::{BTreeMap, BTreeSet, HashMap};

use wireterms_codegen::output::Files;
use wireterms_codegen::targets::rust::{raw, word};
use wireterms_codegen::targets::sdk::text::{enclosed, file_stem, is_device};
use wireterms_model::names::lettered;

use super::code::{block, docs, imported, imports_of, indented, unmarked};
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
#![allow(rustdoc::all, clippy::doc_lazy_continuation, clippy::doc_overindented_list_items, \
clippy::tabs_in_doc_comments)]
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
    format!("{} {{\n{}}}\n", imported(name), indented(content))
}

fn endpoint_code(endpoint: &Endpoint, all: &Endpoints) -> String {
    let entries = endpoint.entries.iter().map(|(key, value)| match (*key, all.errors.get(value)) {
        ("errors", Some(errors)) => format!("errors: {}", imported(&errors.name)),
        _ => format!("{key}: {value}"),
    });
    let declaration = format!("{}pub {} {}", docs(&endpoint.docs), endpoint.name, block(entries));
    let mut code = invocation("define_endpoint!", &declaration);
    if let Some(successes) = &endpoint.successes {
        let declaration = format!("pub enum {} {}", successes.name, successes.variants);
        code += "\n";
        code += &invocation("define_responses!", &declaration);
    }
    code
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
    let mut by_module: BTreeMap<String, Vec<String>> = BTreeMap::new();
    for name in imports_of(code) {
        let module = match (LIBRARY.iter().find(|(other, _)| *other == name), homes.get(name)) {
            (Some((_, module)), _) => (*module).to_owned(),
            (None, Some(other)) if *other != home => other.module(),
            _ => continue,
        };
        by_module.entry(module).or_default().push(name.to_owned());
    }
    let (mut standard, mut external, mut own) = (String::new(), String::new(), String::new());
    for (module, names) in by_module {
        let paragraph = match module.split("::").next() {
            Some("std") => &mut standard,
            Some("crate") => &mut own,
            _ => &mut external,
        };
        let names = if let [only] = &names[..] { only.clone() } else { enclosed("{", &names, "}") };
        *paragraph += &format!("use {module}::{names};\n");
    }
    [standard, external, own]
        .into_iter()
        .filter(|text| !text.is_empty())
        .map(|text| text + "\n")
        .collect()
}

/// Moves the items that `code` does not reach to the module `unused`.
fn set_aside_unused(items: &mut Items, code: &str) {
    let reached = items.reached_from(code);
    // A document with nothing but schemas keeps them all in use.
    if !reached.contains(&true) {
        return;
    }
    for (item, is_reached) in items.0.iter_mut().zip(reached) {
        if !is_reached && let Home::Schemas(name) | Home::Endpoints(name) = &item.home {
            item.home = Home::Unused(name.clone());
        }
    }
}

/// All the code that may name a type that is sent in a request.
fn request_code(endpoints: &Endpoints, contract: &str) -> String {
    let mut code = contract.to_owned();
    for endpoint in endpoints.groups.iter().flat_map(|group| &group.endpoints) {
        for (key, value) in &endpoint.entries {
            if !key.starts_with("response") && *key != "errors" {
                code += value;
                code += " ";
            }
        }
    }
    code
}

/// The groups, endpoints and errors of each module.
fn endpoint_declarations(endpoints: &Endpoints) -> BTreeMap<Home, Vec<String>> {
    let mut by_home: BTreeMap<Home, Vec<String>> = BTreeMap::new();
    for group in &endpoints.groups {
        let declarations = by_home.entry(Home::Endpoints(group.name.clone())).or_default();
        declarations.push(group_code(group));
        declarations.extend(group.endpoints.iter().map(|each| endpoint_code(each, endpoints)));
    }
    for (variants, errors) in &endpoints.errors {
        let declaration = format!("#[foreign]\npub enum {} {variants}", errors.name);
        let code = invocation("define_errors!", &declaration);
        by_home.entry(errors.home.clone()).or_default().push(code);
    }
    by_home
}

/// The `mod.rs` of a folder under `src`.
#[derive(Default)]
struct Folder {
    modules: String,
    exports: String,
}

fn folders<'h>(
    homes: impl Iterator<Item = &'h Home>,
    endpoints: &Endpoints,
) -> BTreeMap<&'static str, Folder> {
    let mut folders: BTreeMap<_, Folder> = BTreeMap::new();
    for home in homes {
        match home {
            Home::Schemas(name) | Home::Unused(name) => {
                let parent = if matches!(home, Home::Unused(_)) { "unused" } else { "schemas" };
                let folder = folders.entry(parent).or_default();
                folder.modules += &format!("mod {name};\n");
                folder.exports += &format!("pub use self::{name}::*;\n");
            }
            Home::Endpoints(name) => {
                let folder = folders.entry("endpoints").or_default();
                folder.modules += &format!("pub mod {name};\n");
                if endpoints.groups.iter().any(|group| group.name == *name) {
                    folder.exports += &format!("pub use self::{name}::{name};\n");
                }
            }
            Home::Root | Home::Errors => {}
        }
    }
    folders
}

fn crate_root(modules: &BTreeSet<&str>, contract: &str, homes: &HashMap<&str, &Home>) -> String {
    let mut code = HEAD.to_owned();
    for name in modules {
        if *name == "unused" {
            code += UNUSED;
        }
        code += &format!("pub mod {name};\n");
    }
    if !modules.is_empty() {
        code += "\n";
    }
    code + &imports(contract, &Home::Root, homes) + &unmarked(contract)
}

pub fn print(mut items: Items, endpoints: &Endpoints, contract: &str) -> Files {
    let mut declarations = endpoint_declarations(endpoints);
    let mut api_code = contract.to_owned();
    api_code.extend(declarations.values().flatten().map(String::as_str));
    set_aside_unused(&mut items, &api_code);
    for (item, code) in items.0.iter().zip(items.print(&request_code(endpoints, contract))) {
        declarations.entry(item.home.clone()).or_default().push(code);
    }
    let mut homes = HashMap::new();
    homes.extend(items.0.iter().map(|item| (item.name.as_str(), &item.home)));
    homes.extend(endpoints.errors.values().map(|errors| (errors.name.as_str(), &errors.home)));

    let mut files = Files::new();
    for (home, parts) in &declarations {
        let code = parts.join("\n");
        files.insert(home.path(), imports(&code, home, &homes) + &unmarked(&code));
    }
    let mut top_modules = BTreeSet::new();
    if declarations.contains_key(&Home::Errors) {
        top_modules.insert("errors");
    }
    for (name, Folder { modules, exports }) in folders(declarations.keys(), endpoints) {
        top_modules.insert(name);
        let code = format!("{modules}\n{exports}");
        files.insert(format!("src/{name}/mod.rs"), format!("{}\n", code.trim_end()));
    }
    files.insert(Home::Root.path(), crate_root(&top_modules, contract, &homes));
    files
}
