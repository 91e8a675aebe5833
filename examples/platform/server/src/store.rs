//! Records in SQLite. Each handler is one transaction.

use std::error::Error;
use std::fmt::Display;
use std::path::Path;
use std::sync::{Arc, Mutex, PoisonError};

use rusqlite::{Connection, OptionalExtension, params};
use serde::Serialize;
use serde::de::DeserializeOwned;
use wireterms::{ApiError, Issue, Page, PageQuery};
use wireterms_server::Failure;

pub type Stored<T> = Result<T, StoreError>;

pub enum StoreError {
    /// What was not found, such as "project".
    Missing(&'static str),
    BadCursor,
    Unexpected(Box<dyn Error + Send + Sync>),
}

impl<Cause: Error + Send + Sync + 'static> From<Cause> for StoreError {
    fn from(cause: Cause) -> Self {
        Self::Unexpected(cause.into())
    }
}

impl<E> From<StoreError> for Failure<E> {
    fn from(error: StoreError) -> Self {
        match error {
            StoreError::Missing(noun) => {
                ApiError::not_found(format!("There is no such {noun}.")).into()
            }
            StoreError::BadCursor => {
                Issue::new("invalid_cursor", "Must be the nextCursor of a page").at("cursor").into()
            }
            StoreError::Unexpected(cause) => Failure::unexpected(cause),
        }
    }
}

/// A type that has a table in `schema.sql`.
pub trait Record: Serialize + DeserializeOwned {
    const TABLE: &'static str;
    const NOUN: &'static str;

    fn key(&self) -> String;

    fn parent(&self) -> Option<&str> {
        None
    }

    fn alias(&self) -> Option<String> {
        None
    }
}

pub struct Database(Arc<Mutex<Connection>>);

impl Database {
    pub fn open(path: Option<&Path>) -> rusqlite::Result<Self> {
        let connection = path.map_or_else(Connection::open_in_memory, Connection::open)?;
        connection.execute_batch(include_str!("schema.sql"))?;
        Ok(Self(Arc::new(Mutex::new(connection))))
    }

    /// Commits if `work` succeeds. SQLite blocks, so it runs off the async threads.
    pub async fn transact<T: Send + 'static, E: Send + 'static>(
        &self,
        work: impl FnOnce(&Store) -> Result<T, Failure<E>> + Send + 'static,
    ) -> Result<T, Failure<E>> {
        let connection = Arc::clone(&self.0);
        let running = tokio::task::spawn_blocking(move || {
            let mut connection = connection.lock().unwrap_or_else(PoisonError::into_inner);
            let transaction = connection.transaction().map_err(Failure::unexpected)?;
            let value = work(&Store { sql: &transaction })?;
            transaction.commit().map_err(Failure::unexpected)?;
            Ok(value)
        });
        running.await.map_err(Failure::unexpected)?
    }
}

pub struct Store<'a> {
    pub sql: &'a Connection,
}

impl Store<'_> {
    pub fn save<R: Record>(&self, record: &R) -> Stored<()> {
        let statement = format!(
            "INSERT INTO {} (key, parent, alias, record) VALUES (?1, ?2, ?3, ?4) ON CONFLICT (key) DO UPDATE SET alias = ?3, record = ?4",
            R::TABLE
        );
        self.sql.execute(
            &statement,
            params![record.key(), record.parent(), record.alias(), serde_json::to_string(record)?],
        )?;
        Ok(())
    }

    fn find_by<R: Record>(&self, column: &str, value: &str) -> Stored<Option<R>> {
        let statement = format!("SELECT record FROM {} WHERE {column} = ?1", R::TABLE);
        let json: Option<String> =
            self.sql.query_row(&statement, [value], |row| row.get(0)).optional()?;
        Ok(json.map(|json| serde_json::from_str(&json)).transpose()?)
    }

    pub fn find<R: Record>(&self, key: impl Display) -> Stored<Option<R>> {
        self.find_by("key", &key.to_string())
    }

    pub fn find_by_alias<R: Record>(&self, alias: &str) -> Stored<Option<R>> {
        self.find_by("alias", alias)
    }

    pub fn get<R: Record>(&self, key: impl Display) -> Stored<R> {
        self.find(key)?.ok_or(StoreError::Missing(R::NOUN))
    }

    /// With all that belongs to it.
    pub fn delete<R: Record>(&self, key: impl Display) -> Stored<()> {
        let deleted = self
            .sql
            .execute(&format!("DELETE FROM {} WHERE key = ?1", R::TABLE), [key.to_string()])?;
        if deleted == 0 { Err(StoreError::Missing(R::NOUN)) } else { Ok(()) }
    }

    /// The records of `parent`, or all, that pass `keep`, oldest first.
    pub fn all<R: Record>(
        &self,
        parent: Option<&str>,
        keep: impl Fn(&R) -> bool,
    ) -> Stored<Vec<R>> {
        Ok(self.scan(parent, 0, usize::MAX, keep)?.into_iter().map(|(_, record)| record).collect())
    }

    /// A page of the same.
    pub fn page<R: Record>(
        &self,
        parent: Option<&str>,
        page: &PageQuery,
        keep: impl Fn(&R) -> bool,
    ) -> Stored<Page<R>> {
        let after =
            page.cursor.as_deref().map_or(Ok(0), str::parse).map_err(|_| StoreError::BadCursor)?;
        let found = self.scan(parent, after, page.limit as usize + 1, keep)?;
        Ok(Page::from_lookahead(found, page.limit, |(position, _)| position.to_string())
            .map(|(_, record)| record))
    }

    fn scan<R: Record>(
        &self,
        parent: Option<&str>,
        after: i64,
        limit: usize,
        keep: impl Fn(&R) -> bool,
    ) -> Stored<Vec<(i64, R)>> {
        let statement = format!(
            "SELECT position, record FROM {} WHERE position > ?1 AND (?2 IS NULL OR parent = ?2) ORDER BY position",
            R::TABLE
        );
        let mut statement = self.sql.prepare(&statement)?;
        let mut rows = statement.query(params![after, parent])?;
        let mut found = Vec::new();
        while let Some(row) = rows.next()?.filter(|_| found.len() < limit) {
            let record = serde_json::from_str(&row.get::<_, String>(1)?)?;
            if keep(&record) {
                found.push((row.get(0)?, record));
            }
        }
        Ok(found)
    }
}
