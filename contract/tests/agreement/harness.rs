use fastrand::Rng;
use jsonschema::Validator;
use serde::Serialize;
use serde_json::{Value, json};
use wireterms::Validate;

use crate::values::{generate, mutate};

const ROUNDS: usize = 300;

/// One test per shape. The samples are written in Rust, so they owe nothing to the schema.
macro_rules! shapes {
    ($($test:ident: $type:ty = [$($sample:expr),* $(,)?] $($mode:ident)?;)*) => {$(
        #[test]
        fn $test() {
            wireterms::define_endpoint! {
                Echo { method: POST, path: "/", plane: main, body: Box<$type>, response: Box<$type> }
            }
            wireterms::define_group!(group { echo: Echo });
            wireterms::define_contract! { name: "shapes", planes: { main: {} }, groups: [group] }

            let symmetric = stringify!($($mode)?) != "asymmetric";
            let document = CONTRACT.document("main").unwrap();
            $crate::harness::check::<$type>(&document, vec![$($sample),*], symmetric);
        }
    )*};
}
pub(crate) use shapes;

fn judge(document: &Value, holder: &Value) -> (Value, Validator) {
    let mut schema = holder["content"]["application/json"]["schema"].clone();
    schema["components"] = json!({ "schemas": document["components"]["schemas"] });
    let options = jsonschema::draft202012::options().should_validate_formats(true);
    let validator = options.build(&schema).unwrap();
    (schema, validator)
}

/// A `symmetric` type reads what it writes, so its request schema must accept that too.
pub fn check<T: Serialize + Validate>(document: &Value, samples: Vec<T>, symmetric: bool) {
    let operation = &document["paths"]["/"]["post"];
    let (request_schema, request) = judge(document, &operation["requestBody"]);
    let (_, response) = judge(document, &operation["responses"]["200"]);
    let write = |value: &T| {
        let written: Value = serde_json::from_str(&serde_json::to_string(value).unwrap()).unwrap();
        if let Err(error) = response.validate(&written) {
            panic!("serde wrote {written}, which the response schema refuses: {error}");
        }
        assert!(!symmetric || request.is_valid(&written), "the request schema refuses {written}");
        written
    };
    let written: Vec<_> = samples.iter().map(write).collect();

    let mut rng = Rng::with_seed(7);
    let mut accepted = 0;
    for _ in 0..ROUNDS {
        let fresh = generate(&request_schema, &request_schema, &mut rng, 0);
        let sample = written[rng.usize(..written.len())].clone();
        for input in [mutate(fresh.clone(), &mut rng), mutate(sample, &mut rng), fresh] {
            // Text takes a quicker way than a `Value`, to the same end.
            assert_eq!(T::parse(input.to_string()).err(), T::parse(&input).err(), "{input}");
            // `parse` also takes a field's aliases, which the schema leaves out.
            if !input.to_string().contains(r#""old""#) {
                assert_eq!(T::parse(&input).is_ok(), request.is_valid(&input), "{input}");
            }
            if request.is_valid(&input) {
                accepted += 1;
                match serde_json::from_str(&input.to_string()) {
                    Ok(value) => drop(write(&value)),
                    Err(error) => {
                        panic!("the request schema accepts {input}, but serde says: {error}")
                    }
                }
            }
        }
    }
    assert!(accepted >= ROUNDS / 4, "only {accepted} inputs were valid, too few to prove anything");
}
