//! Ranks endpoints for a task in plain language, by BM25 over their stemmed words.

use std::collections::{HashMap, HashSet};

use rust_stemmers::{Algorithm, Stemmer};
use wireterms_model::names::snake;

use crate::catalog::Endpoint;

const STOP_WORDS: &str = "a about all am an and any are as at be by can do does for from have how i in is it of on one or so some someone that the their this to up we what which who will with you";

/// What people say, and what APIs call it.
const SYNONYMS: [(&str, &str); 12] = [
    ("make new open start publish share post send leave set", "create"),
    ("create put attach give assign", "add"),
    ("show see read fetch find view look download", "get"),
    ("show see find which what browse", "list"),
    ("change edit modify rename close set store save", "update"),
    ("remove erase drop destroy", "delete"),
    ("delete", "remove"),
    ("attach", "upload"),
    ("stop abort", "cancel"),
    ("my me logged signed", "authenticated current"),
    ("repo", "repository"),
    ("pr", "pull request"),
];

/// How much a word counts in the name, the summary, the path, the hint and the description.
const FIELD_WEIGHTS: [f32; 5] = [1.5, 2.0, 0.5, 1.0, 0.3];
const SYNONYM_WEIGHT: f32 = 0.6;
const SATURATION: f32 = 1.2;
const LENGTH_EFFECT: f32 = 0.75;

pub struct Index {
    /// For each word, the endpoints that have it and how much it counts there.
    postings: HashMap<String, Vec<(usize, f32)>>,
    /// For each endpoint, the words of its summary, and what its score is multiplied by.
    summaries: Vec<(HashSet<String>, f32)>,
}

fn words(text: &str) -> Vec<String> {
    let stemmer = Stemmer::create(Algorithm::English);
    let text = snake(text);
    text.split('_')
        .filter(|word| !word.is_empty() && !STOP_WORDS.split(' ').any(|stop| stop == *word))
        .map(|word| stemmer.stem(word).into_owned())
        .collect()
}

impl Index {
    pub fn new(endpoints: &[Endpoint]) -> Self {
        let fields = endpoints.iter().map(|each| {
            [
                &each.id,
                &each.summary,
                &each.path,
                &each.hint,
                each.description.split("\n\n").next().unwrap_or_default(),
            ]
            .map(words)
        });
        let fields: Vec<_> = fields.collect();
        let mean = |field: usize| {
            (fields.iter().map(|each| each[field].len()).sum::<usize>() as f32
                / fields.len() as f32)
                .max(1.0)
        };
        let means = [0, 1, 2, 3, 4].map(mean);
        let mut postings: HashMap<_, Vec<_>> = HashMap::new();
        for (position, own) in fields.iter().enumerate() {
            let mut counts: HashMap<&String, f32> = HashMap::new();
            for ((field, weight), mean) in own.iter().zip(FIELD_WEIGHTS).zip(means) {
                let share =
                    weight / (1.0 - LENGTH_EFFECT + LENGTH_EFFECT * field.len() as f32 / mean);
                field.iter().for_each(|word| *counts.entry(word).or_default() += share);
            }
            counts.into_iter().for_each(|(word, count)| {
                postings
                    .entry(word.clone())
                    .or_default()
                    .push((position, count / (count + SATURATION)))
            });
        }
        let summaries = fields.into_iter().zip(endpoints).map(|([_, summary, ..], each)| {
            (summary.into_iter().collect(), if each.is_deprecated { 0.7 } else { 1.0 })
        });
        Self { postings, summaries: summaries.collect() }
    }

    /// The positions of the endpoints that match at all, the best first.
    pub fn ranked(&self, query: &str) -> Vec<usize> {
        let mut terms: Vec<_> = words(query).into_iter().map(|word| (word, 1.0)).collect();
        let said = snake(query);
        for (_, meaning) in SYNONYMS.iter().filter(|(all, _)| {
            all.split(' ').any(|word| said.split('_').any(|other| other == word))
        }) {
            terms.extend(words(meaning).into_iter().map(|word| (word, SYNONYM_WEIGHT)));
        }
        let (mut scores, mut seen) = (vec![0.0; self.summaries.len()], HashSet::new());
        for (word, weight) in terms.iter().filter(|(word, _)| seen.insert(word)) {
            let found = self.postings.get(word).map_or(&[][..], Vec::as_slice);
            let rarity = (1.0 + (scores.len() - found.len()) as f32 / (found.len() as f32 + 0.5))
                .ln()
                .max(0.1);
            found.iter().for_each(|(position, count)| scores[*position] += weight * rarity * count);
        }
        // Of two endpoints that have the task's words, the one that has few others is meant.
        for (score, (summary, factor)) in scores.iter_mut().zip(&self.summaries) {
            let covered = summary.iter().filter(|word| seen.contains(word)).count() as f32
                / summary.len().max(1) as f32;
            *score *= factor * (1.0 + covered);
        }
        let mut ranked: Vec<_> =
            (0..scores.len()).filter(|position| scores[*position] > 0.0).collect();
        ranked.sort_by(|left, right| scores[*right].total_cmp(&scores[*left]));
        ranked
    }
}
