use serde_json::json;
use wireterms_model::text::count;
use wireterms_model::{Failure, FailureKind, Outcome};
use wireterms_registry::{Record, Registry};

use super::Printing;
use super::list::table;
use crate::arguments::Format;
use crate::config::Config;
use crate::console;

pub(super) fn run(name: Option<&str>, place: Option<&str>, printing: Printing) -> Outcome<()> {
    let registry = Registry::open(Config::find(None)?.registry(place))?;
    let (mut intact, mut damaged) = (Vec::new(), 0);
    for each in name.map_or_else(|| registry.names(), |name| Ok(vec![name.to_owned()]))? {
        let log = registry.log(&each)?;
        if log.is_empty() && name.is_some() {
            return Err(registry.unknown(&each));
        }
        for Record { number, header } in log {
            match header
                .and_then(|header| registry.entry(&each, number, &header.version).map(|_| header))
            {
                Ok(header) => intact.push((each.clone(), header.version, header.checksum)),
                Err(failure) => {
                    console::error(&failure);
                    damaged += 1;
                }
            }
        }
    }
    intact.sort();
    let rows =
        intact.into_iter().map(|(name, version, checksum)| [name, version.to_string(), checksum]);
    if printing.format == Format::Json {
        let entries = rows.map(|[name, version, checksum]| {
            json!({ "name": name, "version": version, "checksum": checksum })
        });
        console::json(&entries.collect::<Vec<_>>())?;
    } else {
        let mut lines = vec![["NAME", "VERSION", "CHECKSUM"].map(str::to_owned).to_vec()];
        lines.extend(rows.map(Vec::from));
        console::result(&table(&lines, ""))?;
    }
    if damaged > 0 {
        let message = format!("{} cannot be used", count(damaged, "version"));
        return Err(Failure::new(FailureKind::Damaged, message));
    }
    Ok(())
}
