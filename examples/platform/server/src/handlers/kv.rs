use platform_contract::endpoints::kv::*;
use platform_contract::schemas::*;
use rusqlite::params;
use wireterms::{Page, Timestamp};
use wireterms_server::{Failure, Outcome, Request};

use crate::App;
use crate::store::{Store, StoreError, Stored};

/// The entries that have not expired and meet `condition`, in the order of their keys.
fn select(store: &Store, condition: &str, texts: [&str; 2], limit: u32) -> Stored<Vec<Entry>> {
    let statement = format!(
        "SELECT record FROM entries WHERE {condition} AND (expires_at IS NULL OR expires_at > ?3) ORDER BY key LIMIT ?4"
    );
    let mut statement = store.sql.prepare(&statement)?;
    let rows = statement
        .query_map(params![texts[0], texts[1], Timestamp::now().unix_millis(), limit], |row| {
            row.get::<_, String>(0)
        })?;
    rows.map(|json| Ok(serde_json::from_str(&json?)?)).collect()
}

fn find(store: &Store, key: &str) -> Stored<Option<Entry>> {
    Ok(select(store, "key = ?1", [key, ""], 1)?.pop())
}

fn save(store: &Store, key: String, write: EntryWrite, revision: u32) -> Stored<Entry> {
    let expires_at =
        write.ttl_seconds.map(|seconds| Timestamp::now().unix_millis() + i64::from(seconds) * 1000);
    let entry = Entry {
        key,
        value: write.value,
        revision,
        expires_at: expires_at.map(Timestamp::from_unix_millis).transpose()?,
    };
    store.sql.execute(
        "REPLACE INTO entries VALUES (?1, ?2, ?3)",
        params![entry.key, expires_at, serde_json::to_string(&entry)?],
    )?;
    Ok(entry)
}

impl KvHandlers for App {
    type Caller = ();

    async fn list(&self, request: Request<ListEntries>) -> Outcome<ListEntries> {
        let (prefix, after) =
            (request.query.prefix.unwrap_or_default(), request.page.cursor.unwrap_or_default());
        let limit = request.page.limit;
        let condition = "key >= ?1 AND substr(key, 1, length(?1)) = ?1 AND key > ?2";
        let entries = self
            .database
            .transact(move |store| Ok(select(store, condition, [&prefix, &after], limit + 1)?))
            .await?;
        Ok(Page::from_lookahead(entries, limit, |entry| entry.key.clone()))
    }

    async fn get(&self, request: Request<GetEntry>) -> Outcome<GetEntry> {
        self.database
            .transact(move |store| {
                Ok(find(store, &request.params.key)?.ok_or(StoreError::Missing("entry"))?)
            })
            .await
    }

    async fn set(&self, request: Request<SetEntry>) -> Outcome<SetEntry> {
        self.database
            .transact(move |store| {
                let current_revision =
                    find(store, &request.params.key)?.map_or(0, |entry| entry.revision);
                if request.body.if_revision.is_some_and(|expected| expected != current_revision) {
                    return Err(EntryError::RevisionMismatch { current_revision }.into());
                }
                let entry = save(
                    store,
                    request.params.key,
                    request.body,
                    current_revision.saturating_add(1),
                )?;
                Ok(if current_revision == 0 {
                    EntryWritten::Created(entry)
                } else {
                    EntryWritten::Replaced(entry)
                })
            })
            .await
    }

    async fn delete(&self, request: Request<DeleteEntry>) -> Outcome<DeleteEntry> {
        let delete = |store: &Store| {
            store.sql.execute("DELETE FROM entries WHERE key = ?1", [request.params.key])
        };
        self.database
            .transact(move |store| delete(store).map(drop).map_err(Failure::unexpected))
            .await
    }
}
