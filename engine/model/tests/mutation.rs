//! Damaged documents are read or refused. None may cause a panic or run for ever.

use std::path::Path;
use std::sync::mpsc;
use std::time::Duration;
use std::{fs, thread};

use wireterms_model::{Document, SourceFile};

const ROUNDS: usize = 150;
const SCRAPS: [&str; 16] = [
    "", "null", "true", "[]", "{}", "-1", "1e999", "'#'", "allOf", "oneOf", "$ref", "items",
    "&a x", "*a", "{", "é\"",
];

/// Words are swapped, since most damaged bytes would not get past the parser.
fn mutated(rng: &mut fastrand::Rng, text: &str) -> String {
    let mut pieces: Vec<_> =
        text.split_inclusive([' ', '\n', ',', ':']).map(str::to_owned).collect();
    let words: Vec<_> = (0..pieces.len()).filter(|index| pieces[*index].trim().len() > 1).collect();
    for _ in 0..rng.usize(1..4) {
        let [target, source] = [(); 2].map(|()| words[rng.usize(..words.len())]);
        let word = if rng.bool() {
            SCRAPS[rng.usize(..SCRAPS.len())]
        } else {
            pieces[source].trim_end_matches([' ', '\n', ',', ':'])
        };
        let end = pieces[target].chars().last().unwrap_or(' ');
        pieces[target] = format!("{word}{end}");
    }
    pieces.concat()
}

fn is_lowered(text: String) -> bool {
    let mut warnings = Vec::new();
    let planes = Document::parse(&SourceFile::new("api.yaml", text), &mut warnings)
        .and_then(Document::into_planes);
    let outcome = planes.and_then(|planes| {
        planes.iter().try_for_each(|plane| plane.lower(&mut warnings).map(drop))
    });
    warnings
        .iter()
        .chain(outcome.as_ref().err())
        .for_each(|message| assert!(!message.to_string().is_empty()));
    outcome.is_ok()
}

#[test]
fn no_damage_causes_a_panic_or_a_hang() {
    let tests = Path::new(env!("CARGO_MANIFEST_DIR")).join("../../tests");
    let entries = ["cases", "fixtures", "import"]
        .into_iter()
        .flat_map(|folder| fs::read_dir(tests.join(folder)).unwrap());
    let mut paths: Vec<_> =
        entries.map(|entry| entry.unwrap().path()).filter(|path| path.is_file()).collect();
    paths.sort();

    let ((inputs, received), (verdicts, heard)) = (mpsc::channel(), mpsc::channel());
    let work = move || received.into_iter().try_for_each(|text| verdicts.send(is_lowered(text)));
    thread::Builder::new().stack_size(96 << 20).spawn(work).unwrap();
    let (mut rng, mut lowered) = (fastrand::Rng::with_seed(7), 0);
    for path in &paths {
        let original = fs::read_to_string(path).unwrap();
        for _ in 0..ROUNDS {
            let text = mutated(&mut rng, &original);
            inputs.send(text.clone()).unwrap();
            lowered += usize::from(
                heard
                    .recv_timeout(Duration::from_secs(60))
                    .unwrap_or_else(|cause| panic!("{cause}:\n{text}")),
            );
        }
    }
    assert!(lowered * 4 > paths.len() * ROUNDS, "only {lowered} got as far as lowering");
}
