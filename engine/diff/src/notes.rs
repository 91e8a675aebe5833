//! Collects changes, each with where it was found.

use wireterms_model::api::Operation;
use wireterms_model::{Json, Place};

use super::schemas::Site;
use super::{Change, Endpoint, Rule};

pub struct Note {
    pub change: Change,
    /// The nearest object of the new version.
    pub place: Option<Place>,
    pub about: About,
}

#[derive(Clone)]
pub enum About {
    /// Nothing that the change's reason does not say.
    Itself,
    /// A schema's values. `what` is the part of the reason that holds wherever the schema is used.
    Values { site: Site, what: String },
    /// A type in the SDKs. Its change is noted at one endpoint, and `users` are all that reach it.
    Type { name: String, users: Vec<Endpoint> },
}

/// Collects the changes of one endpoint, or of a whole plane.
pub struct Notes<'c> {
    all: &'c mut Vec<Note>,
    endpoint: Endpoint,
    place: Option<Place>,
}

fn place_of(value: &Json) -> Option<Place> {
    value.as_object()?.place().cloned()
}

impl<'c> Notes<'c> {
    pub fn of_plane(all: &'c mut Vec<Note>, plane: &str) -> Self {
        Self {
            all,
            endpoint: Endpoint { plane: plane.to_owned(), endpoint: None, route: None },
            place: None,
        }
    }

    pub fn of(all: &'c mut Vec<Note>, plane: &str, operation: &Operation) -> Self {
        Self { all, endpoint: Endpoint::of(plane, operation), place: None }
    }

    pub fn of_webhook(all: &'c mut Vec<Note>, plane: &str, name: &str) -> Self {
        let endpoint = Endpoint {
            plane: plane.to_owned(),
            endpoint: Some(name.to_owned()),
            route: Some("webhook".to_owned()),
        };
        Self { all, endpoint, place: None }
    }

    /// The changes that follow are in this part of the new version, if it has a place.
    pub fn move_to(&mut self, part: &Json) -> &mut Self {
        self.place = place_of(part).or(self.place.take());
        self
    }

    pub fn add(&mut self, rule: Rule, reason: impl Into<String>) {
        self.add_about(About::Itself, rule, reason);
    }

    pub fn add_about(&mut self, about: About, rule: Rule, reason: impl Into<String>) {
        let Endpoint { plane, endpoint, route } = self.endpoint.clone();
        let change =
            Change { rule, level: rule.level(), plane, endpoint, route, reason: reason.into() };
        self.all.push(Note { change, place: self.place.clone(), about });
    }

    pub fn add_to_type(&mut self, name: &str, rule: Rule, reason: String) {
        self.add_about(About::Type { name: name.to_owned(), users: Vec::new() }, rule, reason);
    }
}
