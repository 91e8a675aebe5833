//! The `rename_all` that leaves the fewest names to rename one by one. The rules are serde's.

pub struct Casing {
    rule: Option<&'static str>,
    spell: fn(&str) -> String,
}

fn camel(snake: &str) -> String {
    let mut words = snake.split('_');
    let first = words.next().unwrap_or_default().to_owned();
    words.fold(first, |name, word| name + &capitalised(word))
}

fn capitalised(word: &str) -> String {
    word.get(..1).unwrap_or_default().to_ascii_uppercase() + word.get(1..).unwrap_or_default()
}

fn snake(pascal: &str) -> String {
    let mut name = String::new();
    for letter in pascal.chars() {
        if letter.is_uppercase() && !name.is_empty() {
            name.push('_');
        }
        name.push(letter.to_ascii_lowercase());
    }
    name
}

impl Casing {
    pub const NONE: Self = Self { rule: None, spell: str::to_owned };
    /// What the fields of headers have unless they say otherwise.
    pub const KEBAB: Self = Self { rule: None, spell: |name| name.replace('_', "-") };

    pub const OF_FIELDS: [Self; 3] = [
        Self::NONE,
        Self { rule: Some("camelCase"), spell: camel },
        Self { rule: Some("PascalCase"), spell: |name| capitalised(&camel(name)) },
    ];

    pub const OF_VARIANTS: [Self; 6] = [
        Self::NONE,
        Self { rule: Some("snake_case"), spell: snake },
        Self { rule: Some("SCREAMING_SNAKE_CASE"), spell: |name| snake(name).to_ascii_uppercase() },
        Self { rule: Some("kebab-case"), spell: |name| snake(name).replace('_', "-") },
        Self {
            rule: Some("camelCase"),
            spell: |name| {
                name.get(..1).unwrap_or_default().to_ascii_lowercase()
                    + name.get(1..).unwrap_or_default()
            },
        },
        Self { rule: Some("lowercase"), spell: str::to_ascii_lowercase },
    ];

    /// `names` are each in Rust and on the wire.
    pub fn best<'c>(choices: &'c [Self], names: &[(&str, &str)]) -> &'c Self {
        let misses = |casing: &&Self| {
            names.iter().filter(|(name, wire)| casing.rename(name, wire).is_some()).count()
        };
        choices.iter().min_by_key(misses).unwrap_or(&Self::NONE)
    }

    /// The serde option that `name` still needs.
    pub fn rename(&self, name: &str, wire: &str) -> Option<String> {
        if (self.spell)(name.trim_start_matches("r#")) == wire {
            return None;
        }
        Some(format!("rename = {}", crate::convert::code::string(wire)))
    }

    pub fn option(&self) -> Option<String> {
        self.rule.map(|rule| format!("rename_all = \"{rule}\""))
    }
}
