//! One document, put through every part that reads a schema. They must all give the same answers.

mod parts;
mod questions;
mod verdicts;
