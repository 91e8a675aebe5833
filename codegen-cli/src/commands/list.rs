use serde::Serialize;
use wireterms_model::Outcome;
use wireterms_model::api::Operation;

use super::Printing;
use crate::arguments::{Format, Selection};
use crate::console;
use crate::project::Project;

#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
pub(super) struct Row {
    pub id: String,
    pub operation_id: Option<String>,
    pub plane: String,
    pub method: String,
    pub path: String,
    pub summary: String,
    pub agent_hint: Option<String>,
    pub deprecated: bool,
}

impl Row {
    pub fn new(plane: &str, operation: &Operation) -> Self {
        Self {
            id: operation.id.clone(),
            operation_id: operation.operation_id.map(str::to_owned),
            plane: plane.to_owned(),
            method: operation.method.clone(),
            path: operation.path.to_owned(),
            summary: operation.summary.to_owned(),
            agent_hint: operation.agent_hint.map(str::to_owned),
            deprecated: operation.docs.deprecated,
        }
    }
}

pub(super) fn run(selection: &Selection, printing: Printing) -> Outcome<()> {
    let Project { planes, mut warnings, .. } = Project::load(selection)?;
    let mut rows = Vec::new();
    for plane in &planes {
        rows.extend(
            plane
                .lower(&mut warnings)?
                .operations()
                .map(|operation| Row::new(plane.name(), operation)),
        );
    }
    console::warnings(&warnings, printing.verbose);
    match printing.format {
        Format::Json => console::json(&rows),
        _ => {
            let header =
                ["PLANE", "ENDPOINT", "METHOD", "PATH", "SUMMARY"].map(str::to_owned).to_vec();
            let cells = rows
                .into_iter()
                .map(|row| vec![row.plane, row.id, row.method, row.path, row.summary]);
            console::result(&table(&std::iter::once(header).chain(cells).collect::<Vec<_>>(), ""))
        }
    }
}

/// Aligned columns. One very long cell does not widen its column for the rest.
pub(super) fn table(rows: &[Vec<String>], indent: &str) -> String {
    const MAX_WIDTH: usize = 56;
    let width = |column: usize| {
        rows.iter()
            .filter_map(|row| row.get(column))
            .map(|cell| cell.chars().count().min(MAX_WIDTH))
            .max()
    };
    let widths: Vec<_> = (0..).map_while(width).collect();
    let line = |row: &Vec<String>| {
        let cells = row
            .iter()
            .zip(&widths)
            .map(|(cell, width)| format!("{:width$}", cell.lines().next().unwrap_or_default()));
        format!("{indent}{}\n", cells.collect::<Vec<_>>().join("  ").trim_end())
    };
    rows.iter().map(line).collect()
}
