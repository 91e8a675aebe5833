//! Mistakes that no single macro can see, each with the places involved.

use std::fmt;

/// What is wrong with a contract. Its text gives every mistake, with file and line.
#[derive(Clone, PartialEq, Eq)]
pub struct ContractError {
    problems: Vec<Problem>,
}

#[derive(Clone, PartialEq, Eq)]
pub(crate) struct Problem {
    message: String,
    places: Vec<(&'static str, String)>,
    help: Option<&'static str>,
}

impl Problem {
    pub fn new(message: impl Into<String>) -> Self {
        Self { message: message.into(), places: Vec::new(), help: None }
    }

    pub fn at(mut self, place: &'static str, label: impl Into<String>) -> Self {
        self.places.push((place, label.into()));
        self
    }

    pub fn help(mut self, help: &'static str) -> Self {
        self.help = Some(help);
        self
    }
}

impl ContractError {
    pub(crate) fn from_problems(found: Vec<Problem>) -> Result<(), Self> {
        let mut problems = Vec::new();
        for problem in found {
            if !problems.contains(&problem) {
                problems.push(problem);
            }
        }
        if problems.is_empty() { Ok(()) } else { Err(Self { problems }) }
    }
}

impl From<Problem> for ContractError {
    fn from(problem: Problem) -> Self {
        Self { problems: vec![problem] }
    }
}

impl fmt::Display for ContractError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        for (index, problem) in self.problems.iter().enumerate() {
            let gap = if index == 0 { "" } else { "\n\n" };
            write!(f, "{gap}error: {}", problem.message)?;
            for (place, label) in &problem.places {
                write!(f, "\n  --> {place}: {label}")?;
            }
            if let Some(help) = problem.help {
                write!(f, "\n   = help: {help}")?;
            }
        }
        Ok(())
    }
}

// `unwrap` and `?` in `main` print this, so it is the readable form too.
impl fmt::Debug for ContractError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

impl std::error::Error for ContractError {}
