use wireterms::prelude::*;

use crate::schemas::*;

define_group! {
    /// JSON values by key.
    pub kv { list: ListEntries, get: GetEntry, set: SetEntry, delete: DeleteEntry }
}

define_endpoint! {
    /// List the entries, in the order of their keys.
    pub ListEntries {
        method: GET,
        path: "/kv",
        plane: baas,
        query: {
            /// Only keys that start with this.
            prefix: Option<String>,
        },
        response: Page<Entry>,
        page_size: { default: 100, max: 1000 },
        agent_hint: "Give a prefix. There is no search by value, and a store can hold millions of entries.",
    }

    /// Get an entry.
    pub GetEntry {
        method: GET,
        path: "/kv/:key",
        plane: baas,
        params: { key: String },
        response: Entry,
    }

    /// Create an entry, or replace its value.
    pub SetEntry {
        method: PUT,
        path: "/kv/:key",
        plane: baas,
        params: { key: String },
        body: EntryWrite,
        response: EntryWritten,
        errors: EntryError,
        agent_hint: "To change part of a value, get it, then write it back with `ifRevision`. On RevisionMismatch, start again.",
    }

    /// Delete an entry.
    pub DeleteEntry {
        method: DELETE,
        path: "/kv/:key",
        plane: baas,
        params: { key: String },
        agent_hint: "It succeeds even if there is no such entry.",
    }
}
