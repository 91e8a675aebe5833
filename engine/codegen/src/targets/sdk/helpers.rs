//! A team's own module in a generated package. It is never written or listed, only exported.

use std::path::Path;

use crate::output::Files;

/// How a language's package exports the module.
#[derive(Debug)]
pub struct Helpers {
    /// The name of the package's entry file.
    pub entry: &'static str,
    /// Each path that the module can have beside the entry, and the code that exports it from there.
    pub forms: &'static [(&'static str, &'static str)],
}

impl Helpers {
    /// Exports the module if the package in `folder` has one. The code goes last, so that the module can
    /// use all that the entry offers, and after rendering, so that an overridden entry gets it too.
    pub fn export(&self, files: &mut Files, folder: &Path) {
        let entries = files.iter_mut().filter(|(path, _)| Path::new(path).ends_with(self.entry));
        let Some((path, text)) = entries.min_by_key(|(path, _)| path.len()) else { return };
        let entry = folder.join(path);
        let form = self.forms.iter().find(|(name, _)| entry.with_file_name(name).is_file());
        if let Some((_, code)) = form {
            text.push_str(&format!("\n{code}\n"));
        }
    }
}
