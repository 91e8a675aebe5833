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
const DEPRECATED_WEIGHT: f32 = 0.7;
/// Even a word that every endpoint has counts for this much.
const MIN_RARITY: f32 = 0.1;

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

/// An endpoint's words, in the order of [`FIELD_WEIGHTS`].
fn fields(endpoint: &Endpoint) -> [Vec<String>; 5] {
    let first_paragraph = endpoint.description.split("\n\n").next().unwrap_or_default();
    [&endpoint.id, &endpoint.summary, &endpoint.path, &endpoint.hint, first_paragraph].map(words)
}

/// The words of a task and their synonyms, each with its weight.
fn terms(query: &str) -> Vec<(String, f32)> {
    let mut terms: Vec<_> = words(query).into_iter().map(|word| (word, 1.0)).collect();
    let query = snake(query);
    let said: Vec<_> = query.split('_').collect();
    for (sayings, meaning) in SYNONYMS {
        if sayings.split(' ').any(|word| said.contains(&word)) {
            terms.extend(words(meaning).into_iter().map(|word| (word, SYNONYM_WEIGHT)));
        }
    }
    terms
}

impl Index {
    pub fn new(endpoints: &[Endpoint]) -> Self {
        let all: Vec<_> = endpoints.iter().map(fields).collect();
        let mean_lengths: [f32; 5] = std::array::from_fn(|field| {
            let total: usize = all.iter().map(|each| each[field].len()).sum();
            (total as f32 / all.len() as f32).max(1.0)
        });
        let mut postings: HashMap<_, Vec<_>> = HashMap::new();
        for (position, own) in all.iter().enumerate() {
            let mut counts: HashMap<&String, f32> = HashMap::new();
            for ((field, weight), mean) in own.iter().zip(FIELD_WEIGHTS).zip(mean_lengths) {
                let share =
                    weight / (1.0 - LENGTH_EFFECT + LENGTH_EFFECT * field.len() as f32 / mean);
                for word in field {
                    *counts.entry(word).or_default() += share;
                }
            }
            for (word, count) in counts {
                let saturated = count / (count + SATURATION);
                postings.entry(word.clone()).or_default().push((position, saturated));
            }
        }
        let summaries = all.into_iter().zip(endpoints).map(|([_, summary, ..], endpoint)| {
            let weight = if endpoint.is_deprecated { DEPRECATED_WEIGHT } else { 1.0 };
            (summary.into_iter().collect(), weight)
        });
        Self { postings, summaries: summaries.collect() }
    }

    /// The positions of the endpoints that match at all, the best first.
    pub fn ranked(&self, query: &str) -> Vec<usize> {
        let mut scores = vec![0.0; self.summaries.len()];
        let mut seen = HashSet::new();
        for (word, weight) in terms(query) {
            let found = self.postings.get(&word).map_or(&[][..], Vec::as_slice);
            if !seen.insert(word) {
                continue;
            }
            let odds = (scores.len() - found.len()) as f32 / (found.len() as f32 + 0.5);
            let rarity = (1.0 + odds).ln().max(MIN_RARITY);
            for (position, count) in found {
                scores[*position] += weight * rarity * count;
            }
        }
        // Of two endpoints that have the task's words, the one that has few others is meant.
        for (score, (summary, weight)) in scores.iter_mut().zip(&self.summaries) {
            let covered = summary.intersection(&seen).count() as f32 / summary.len().max(1) as f32;
            *score *= weight * (1.0 + covered);
        }
        let mut ranked: Vec<_> =
            (0..scores.len()).filter(|position| scores[*position] > 0.0).collect();
        ranked.sort_by(|left, right| scores[*right].total_cmp(&scores[*left]));
        ranked
    }
}
