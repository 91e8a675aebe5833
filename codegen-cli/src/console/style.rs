//! Text with styled parts. anstream decides whether a stream gets the colour, by `NO_COLOR`,
//! `CLICOLOR_FORCE` and whether it is a terminal.

use anstyle::{AnsiColor, Style};

pub const BAD: Style = AnsiColor::Red.on_default().bold();
pub const DOUBTFUL: Style = AnsiColor::Yellow.on_default().bold();
pub const HELP: Style = AnsiColor::Cyan.on_default();
pub const REMOVED: Style = AnsiColor::Red.on_default();
pub const ADDED: Style = AnsiColor::Green.on_default();
pub const PLAIN: Style = Style::new();

/// Its only escape codes are those of its styles.
#[derive(Default)]
pub struct Styled(String);

impl Styled {
    pub fn push(&mut self, text: &str) {
        self.push_styled(PLAIN, text);
    }

    pub fn push_styled(&mut self, style: Style, text: &str) {
        self.0 += &format!("{style}{}{style:#}", printable(text));
    }

    pub fn as_str(&self) -> &str {
        &self.0
    }
}

/// Text from a document must not drive the terminal.
pub fn printable(text: &str) -> String {
    text.replace(|each: char| each.is_control() && !matches!(each, '\n' | '\t'), " ")
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn text_cannot_bring_a_style_of_its_own() {
        let mut text = Styled::default();
        text.push("error: \x1b[2J");
        text.push_styled(REMOVED, "-\x1b[0m");
        assert_eq!(text.as_str(), "error:  [2J\x1b[31m- [0m\x1b[0m");
    }
}
