//! One rule, enforced the same in Rust and in TypeScript.

mod contract;
mod foreign_types;
mod suite;
mod table;
#[path = "../../../contract/tests/agreement/values.rs"]
mod values;

use fastrand::Rng;
use serde_json::{Value, json};

use self::contract::{CONTRACT, MODELS};
use crate::support::{Sandbox, assert_contains};

const ROUNDS: usize = 1500;

/// These have rules that only `x-` keywords or content keywords state, which a plain validator ignores.
const BEYOND_JSON_SCHEMA: [&str; 2] = ["Tidy", "Codecs"];

#[test]
fn rust_typescript_and_the_jsonschema_crate_agree() {
    let document = CONTRACT.document("main").unwrap();
    let mut expected = Vec::new();
    let mut rng = Rng::with_seed(3);
    for (model, parse) in MODELS {
        let rows: Vec<_> = table::rows().into_iter().filter(|(name, ..)| name == model).collect();
        for (_, value, wanted) in &rows {
            let issues = parse(value);
            let found: Vec<_> =
                issues.iter().map(|issue| format!("{} {issue}", issue.code)).collect();
            assert_eq!(&found, wanted, "{model} {value}");
            expected
                .push(json!({ "model": model, "value": value, "issues": issues, "inOrder": true }));
        }

        let schema = json!({ "$ref": format!("#/components/schemas/{model}"), "components": document["components"] });
        let judge = jsonschema::draft202012::options()
            .should_validate_formats(true)
            .build(&schema)
            .unwrap();
        let mut verdicts = [0, 0];
        for _ in 0..ROUNDS {
            let seed = if rng.bool() {
                rng.choice(&rows).unwrap().1.clone()
            } else {
                values::generate(&schema, &schema, &mut rng, 0)
            };
            let value = (0..rng.usize(..3)).fold(seed, |value, _| values::mutate(value, &mut rng));
            let issues = parse(&value);
            if !BEYOND_JSON_SCHEMA.contains(model) {
                assert_eq!(issues.is_empty(), judge.is_valid(&value), "{model} {value} {issues:?}");
            }
            verdicts[usize::from(issues.is_empty())] += 1;
            expected.push(json!({ "model": model, "value": value, "issues": issues }));
        }
        assert!(
            verdicts.iter().all(|count| *count > ROUNDS / 50),
            "{model} has too few of one verdict: {verdicts:?}"
        );
    }

    let (value, code) = table::too_deep();
    let issues = MODELS.iter().find(|(model, _)| *model == "Tree").unwrap().1(&value);
    assert_eq!(issues[0].code, code);
    expected.push(json!({ "model": "Tree", "value": value, "issues": issues }));

    let sandbox = Sandbox::new();
    sandbox
        .write("api.json", document.to_string())
        .write("expected.json", Value::from(expected).to_string());
    assert_eq!(sandbox.run("generate api.json --out out").exits(0).stderr, "");
    sandbox.run_typescript("parity");
    assert_contains(
        &sandbox.read("out/typescript/main/src/schemas/index.ts"),
        &["/** Only the server checks these rules: `is_even`. */\nexport const Refined:"],
    );
}
