//! Colour for text that is already written, by how each line starts. anstream decides whether a
//! stream gets it, by `NO_COLOR`, `CLICOLOR_FORCE` and whether it is a terminal.

use anstyle::{AnsiColor, Style};

const BAD: Style = AnsiColor::Red.on_default().bold();
const DOUBTFUL: Style = AnsiColor::Yellow.on_default().bold();

/// These are coloured up to their colon.
const LABELS: [(&str, Style); 9] = [
    ("error:", BAD),
    ("error[", BAD),
    ("stale:", BAD),
    ("missing:", BAD),
    ("left over:", BAD),
    ("Refused:", BAD),
    ("Breaks ", BAD),
    ("warning:", DOUBTFUL),
    ("warning[", DOUBTFUL),
];

/// The lines of a file's diff.
const LINES: [(&str, Style); 2] =
    [("  -", AnsiColor::Red.on_default()), ("  +", AnsiColor::Green.on_default())];

pub(super) fn painted(text: &str) -> String {
    let mut painted = String::with_capacity(text.len());
    for line in text.split_inclusive('\n') {
        let style = |table: &[(&str, Style)]| {
            table.iter().find(|(start, _)| line.starts_with(start)).map(|(_, style)| *style)
        };
        let label = style(&LABELS).zip(line.find(':'));
        match label.or_else(|| Some((style(&LINES)?, line.trim_end().len()))) {
            Some((style, end)) => {
                painted += &format!("{style}{}{style:#}{}", &line[..end], &line[end..])
            }
            None => painted += line,
        }
    }
    painted
}
