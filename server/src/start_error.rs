use std::fmt;

/// Why a plane cannot be served. Its text names everything that is wrong.
#[derive(Clone, PartialEq, Eq)]
pub struct StartError {
    pub(crate) plane: String,
    pub(crate) causes: Vec<String>,
}

impl fmt::Display for StartError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "the plane `{}` cannot be served:", self.plane)?;
        self.causes.iter().try_for_each(|cause| write!(f, "\n- {cause}"))
    }
}

// `?` in `main` prints this, so it is the readable form too.
impl fmt::Debug for StartError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

impl std::error::Error for StartError {}
