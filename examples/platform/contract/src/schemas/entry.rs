use serde_json::Value;
use wireterms::prelude::*;

/// A JSON value under a key.
#[schema]
#[derive(Clone, Debug)]
#[serde(rename_all = "camelCase")]
pub struct Entry {
    pub key: String,
    pub value: Value,
    /// Starts at 1, and grows with each write.
    pub revision: u32,
    pub expires_at: Option<Timestamp>,
}

#[schema]
#[derive(Clone, Debug)]
#[serde(rename_all = "camelCase")]
pub struct EntryWrite {
    pub value: Value,
    /// The entry is deleted this many seconds from now.
    #[field(min = 1)]
    pub ttl_seconds: Option<u32>,
    /// Write only if the entry is at this revision. 0 means only if it does not exist.
    pub if_revision: Option<u32>,
}

define_responses! {
    pub enum EntryWritten {
        /// The entry's value was replaced.
        #[status(200)]
        Replaced(Entry),
        /// The entry is new.
        #[status(201)]
        Created(Entry),
    }
}

define_errors! {
    pub enum EntryError {
        /// The entry has changed since it was read.
        #[status(412)]
        RevisionMismatch { current_revision: u32 },
    }
}
