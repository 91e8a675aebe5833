//! Finds a user's copy of a runtime's file that is too old to fit the files around it.

use crate::overrides::Overrides;

/// Each file that the rest of its runtime needs more of than an earlier release's has, with a word that
/// only a copy which fits has.
const REWORKED: &[(&str, &str)] = &[
    ("go/runtime/call.go", "skipsChecks"),
    ("go/runtime/decode.go", "isTolerable"),
    ("go/runtime/events.go", "decoder"),
    ("go/runtime/exchange.go", "addExtras"),
    ("go/runtime/options.go", "pageTurn"),
    ("go/runtime/pages.go", "PageOf"),
    ("go/runtime/response.go", "decoder"),
    ("go/runtime/unions.go", "decoder"),
    ("python/runtime/async_transport.py", "paging"),
    ("python/runtime/events.py", "AnswerReader"),
    ("python/runtime/exchange.py", "with_extras"),
    ("python/runtime/pages.py", "paging"),
    ("python/runtime/response.py", "AnswerReader"),
    ("python/runtime/settings.py", "check_responses"),
    ("python/runtime/spec.py", "check_responses"),
    ("python/runtime/transport.py", "paging"),
    ("python/runtime/unions.py", "ContextVar"),
    ("rust/runtime/body.rs", "with_fields"),
    ("rust/runtime/call.rs", "Tolerance"),
    ("rust/runtime/codec.rs", "is_tolerable"),
    ("rust/runtime/error.rs", "is_tolerable"),
    ("rust/runtime/events.rs", "Shaped"),
    ("rust/runtime/exchange.rs", "add_extra_body"),
    ("rust/runtime/mod.rs", "paging"),
    ("rust/runtime/prepare.rs", "paging"),
    ("rust/runtime/request.rs", "raw_body"),
    ("rust/runtime/response.rs", "Shaped"),
    ("rust/runtime/settings.rs", "Tolerance"),
    ("typescript/runtime/call.ts", "RawSlot"),
    ("typescript/runtime/decode.ts", "Checking"),
    ("typescript/runtime/events.ts", "Checking"),
    ("typescript/runtime/json.ts", "jsonOrText"),
    ("typescript/runtime/options.ts", "onMismatch"),
    ("typescript/runtime/pages.ts", "Arrival"),
    ("typescript/runtime/request.ts", "address"),
    ("typescript/runtime/response.ts", "Checking"),
    ("typescript/runtime/shape.ts", "addsNulls"),
    ("typescript/runtime/spec.ts", "checkResponses"),
    ("typescript/runtime/transport.ts", "RawSlot"),
];

fn paths(overrides: &Overrides) -> Vec<&'static str> {
    let lacks = |path, word| overrides.text(path).is_some_and(|text| !text.contains(word));
    REWORKED.iter().filter(|(path, word)| lacks(*path, *word)).map(|(path, _)| *path).collect()
}

/// Some such copies still compile, and would make the SDK ignore a setting or page wrongly.
pub fn note(overrides: &Overrides) {
    for path in paths(overrides) {
        tracing::info!(
            help = %format!("run `wireterms templates --force {path}`, and make your change again"),
            "note: your {path} seems to come from an earlier release, and may not fit this runtime"
        );
    }
}

#[cfg(test)]
mod tests {
    use std::fs;

    use super::*;

    #[test]
    fn only_a_copy_that_lacks_its_word_is_outdated() {
        assert_eq!(paths(&Overrides::default()), [""; 0]);

        let folder = tempfile::tempdir().unwrap();
        let runtime = folder.path().join("go/runtime");
        fs::create_dir_all(&runtime).unwrap();
        for name in ["exchange.go", "retry.go"] {
            fs::write(runtime.join(name), "package sdk").unwrap();
        }
        let overrides = Overrides::read(Some(folder.path())).unwrap();
        assert_eq!(paths(&overrides), ["go/runtime/exchange.go"]);
    }
}
