use platform_contract::endpoints::storage::*;
use platform_contract::schemas::*;
use rusqlite::params;
use wireterms::{Download, Timestamp};
use wireterms_server::{Failure, Outcome, Request};

use crate::store::Record;
use crate::{App, random};

const QUOTA_BYTES: u64 = 64 << 20;

impl Record for StoredFile {
    const TABLE: &'static str = "files";
    const NOUN: &'static str = "file";

    fn key(&self) -> String {
        self.id.to_string()
    }

    fn alias(&self) -> Option<String> {
        Some(self.path.clone())
    }
}

impl StorageHandlers for App {
    type Caller = ();

    async fn list(&self, request: Request<ListFiles>) -> Outcome<ListFiles> {
        self.database.transact(move |store| Ok(store.page(None, &request.page, |_| true)?)).await
    }

    async fn upload(&self, request: Request<UploadFile>) -> Outcome<UploadFile> {
        let NewFile { path, file } = request.body;
        let stored = StoredFile {
            id: random::id("file_")?,
            path,
            content_type: file
                .content_type
                .unwrap_or_else(|| "application/octet-stream".to_owned()),
            size_bytes: file.bytes.len() as u64,
            created_at: Timestamp::now(),
        };
        self.database
            .transact(move |store| {
                if let Some(existing) = store.find_by_alias::<StoredFile>(&stored.path)? {
                    return Err(StorageError::PathTaken { existing_id: existing.id }.into());
                }
                let used_bytes = store
                    .all::<StoredFile>(None, |_| true)?
                    .iter()
                    .map(|file| file.size_bytes)
                    .sum();
                if used_bytes + stored.size_bytes > QUOTA_BYTES {
                    return Err(StorageError::QuotaExceeded {
                        limit_bytes: QUOTA_BYTES,
                        used_bytes,
                    }
                    .into());
                }
                store.save(&stored)?;
                store
                    .sql
                    .execute(
                        "INSERT INTO file_contents VALUES (?1, ?2)",
                        params![stored.key(), &file.bytes[..]],
                    )
                    .map_err(Failure::unexpected)?;
                Ok(stored)
            })
            .await
    }

    async fn get(&self, request: Request<GetFile>) -> Outcome<GetFile> {
        self.database.transact(move |store| Ok(store.get(request.params.id)?)).await
    }

    async fn download(&self, request: Request<DownloadFile>) -> Outcome<DownloadFile> {
        self.database
            .transact(move |store| {
                let file: StoredFile = store.get(request.params.id)?;
                let bytes = store.sql.query_row(
                    "SELECT bytes FROM file_contents WHERE key = ?1",
                    [file.key()],
                    |row| row.get::<_, Vec<u8>>(0),
                );
                let name = file.path.rsplit('/').next().unwrap_or_default();
                Ok(Download::bytes(file.content_type, bytes.map_err(Failure::unexpected)?)
                    .named(name))
            })
            .await
    }

    async fn delete(&self, request: Request<DeleteFile>) -> Outcome<DeleteFile> {
        self.database
            .transact(move |store| Ok(store.delete::<StoredFile>(request.params.id)?))
            .await
    }
}
