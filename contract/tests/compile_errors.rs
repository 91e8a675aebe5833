//! Each file in `ui/` is named for a mistake, and its `.stderr` shows what the author sees.

#[test]
fn mistakes_are_reported_at_their_tokens() {
    trybuild::TestCases::new().compile_fail("tests/ui/*.rs");
}
