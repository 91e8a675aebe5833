//! Scenarios made by dropping and retyping fields of a valid answer. The untouched ones must arrive.

use serde_json::{Value, json};

use super::scenario;

const SEEDS: u64 = 80;

pub fn scenarios() -> Vec<Value> {
    let valid = scenario::read("answers").remove(0);
    let mutated = |seed| {
        let mut scenario = valid.clone();
        let answer = &mut scenario["replies"][0]["json"];
        let untouched = mutate(answer, &mut fastrand::Rng::with_seed(seed));
        scenario["name"] = json!(format!("seed {seed}, {answer}"));
        scenario["outcome"] = json!({ "has": untouched });
        scenario["mismatches"] = Value::Null;
        scenario
    };
    (0..SEEDS).map(mutated).collect()
}

/// Changes about one field in six, at any depth, and gives what is left of the value without those.
fn mutate(value: &mut Value, random: &mut fastrand::Rng) -> Value {
    match value {
        Value::Array(items) => items.iter_mut().map(|item| mutate(item, random)).collect(),
        Value::Object(fields) => {
            let mut untouched = json!({});
            fields.retain(|key, field| {
                // Without its tag, a member is not known to be that member.
                let roll = if key == "kind" { u8::MAX } else { random.u8(..12) };
                match roll {
                    0 => return false,
                    1 => *field = other_value(random),
                    _ => untouched[key] = mutate(field, random),
                }
                true
            });
            untouched
        }
        _ => value.clone(),
    }
}

fn other_value(random: &mut fastrand::Rng) -> Value {
    let values =
        json!([null, true, 7, -0.5, u64::MAX, "", "text", [], [null, 1], {}, { "name": 1 }]);
    random.choice(values.as_array().unwrap()).unwrap().clone()
}
