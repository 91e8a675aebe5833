use std::rc::Rc;

/// A value, and where it is within the function's argument. Each keyword may copy it.
#[derive(Clone)]
pub struct Site {
    pub value: Rc<str>,
    /// An array of the steps to it.
    path: Rc<str>,
    steps: usize,
}

impl Site {
    pub fn root() -> Self {
        Self { value: "value".into(), path: "[]".into(), steps: 0 }
    }

    pub fn is_root(&self) -> bool {
        self.steps == 0
    }

    pub fn child(&self, value: String, step: String) -> Self {
        let separator = if self.is_root() { "" } else { ", " };
        let path = [&self.path[..self.path.len() - 1], separator, &step, "]"].concat();
        Self { value: value.into(), path: path.into(), steps: self.steps + 1 }
    }

    pub fn renamed(&self, value: String) -> Self {
        Self { value: value.into(), ..self.clone() }
    }

    pub fn path(&self) -> &str {
        &self.path
    }

    pub fn depth(&self) -> String {
        if self.is_root() { "depth".to_owned() } else { format!("depth + {}", self.steps) }
    }
}
