mod detail;

use wireterms_model::text::suggestion;
use wireterms_model::{Failure, FailureKind, Outcome};

use self::detail::{Detail, Item};
use super::Printing;
use super::list::table;
use crate::arguments::{Format, Selection};
use crate::console;
use crate::project::Project;

pub(super) fn run(wanted: &str, selection: &Selection, printing: Printing) -> Outcome<()> {
    // `show SOURCE GROUP.NAME` is the order of the other commands, so it is understood too.
    if let Some(second) = selection
        .source
        .as_ref()
        .filter(|second| !second.exists() && std::path::Path::new(wanted).exists())
    {
        let swapped = Selection { source: Some(wanted.into()), ..selection.clone() };
        return run(&second.to_string_lossy(), &swapped, printing);
    }

    let Project { planes, mut warnings, .. } = Project::load(selection)?;
    let apis =
        planes.iter().map(|plane| plane.lower(&mut warnings)).collect::<Result<Vec<_>, _>>()?;
    let all =
        || apis.iter().flat_map(|api| api.operations().map(move |operation| (api, operation)));
    let mut found: Vec<_> = all().filter(|(_, operation)| operation.id == wanted).collect();
    if found.is_empty() {
        found.extend(all().filter(|(_, operation)| operation.operation_id == Some(wanted)));
    }
    let detail = match found[..] {
        [(api, operation)] => Detail::new(api, operation),
        [] => {
            let ids: Vec<_> = all().map(|(_, operation)| &operation.id).collect();
            return Err(Failure::new(
                FailureKind::NotFound,
                format!("there is no endpoint `{wanted}`"),
            )
            .with_help(suggestion(wanted, &ids)));
        }
        _ => {
            let planes: Vec<_> = found.iter().map(|(api, _)| api.plane).collect();
            let message = format!("`{wanted}` is on the planes {}", planes.join(", "));
            return Err(
                Failure::new(FailureKind::Usage, message).with_help("choose one with --plane")
            );
        }
    };
    match printing.format {
        Format::Json => console::json(&detail),
        _ => console::result(&text(&detail)),
    }
}

fn text(detail: &Detail) -> String {
    let row = &detail.row;
    let auth = if detail.auth.is_empty() { "none".to_owned() } else { detail.auth.join(" or ") };
    let deprecated = if row.deprecated { ", deprecated" } else { "" };
    let mut text = format!(
        "{}: {} {}\nplane {}, auth {auth}{deprecated}\n",
        row.id, row.method, row.path, row.plane
    );
    let hint =
        row.agent_hint.as_ref().map(|hint| format!("Agent hint: {hint}")).unwrap_or_default();
    for paragraph in [&row.summary, &detail.description, &detail.pages, &hint]
        .into_iter()
        .filter(|paragraph| !paragraph.is_empty())
    {
        text += &format!("\n{}\n", paragraph.trim());
    }

    let mut section = |title: &str, items: &[Item]| {
        if !items.is_empty() {
            text += &format!(
                "\n{title}\n{}",
                table(&items.iter().map(cells).collect::<Vec<_>>(), "  ")
            );
        }
    };
    section("Parameters", &detail.parameters);
    section("Body", detail.body.as_slice());
    section("Responses", &detail.responses);
    section("Errors", &detail.errors);
    for definition in &detail.types {
        text += &format!("\n{} = {}\n", definition.name, definition.ty);
        text += &table(&definition.fields.iter().map(cells).collect::<Vec<_>>(), "  ");
    }
    text
}

fn cells(item: &Item) -> Vec<String> {
    let name = item
        .name
        .as_ref()
        .map(|name| format!("{name}{}", if item.required == Some(false) { "?" } else { "" }));
    let leading = [item.status.clone(), item.location.map(str::to_owned), name];
    leading.into_iter().flatten().chain([item.ty.clone(), item.description.clone()]).collect()
}
