use wireterms::prelude::*;

use crate::ids::FileId;

/// What is known about a stored file.
#[schema]
#[derive(Clone, Debug)]
#[serde(rename_all = "camelCase")]
pub struct StoredFile {
    pub id: FileId,
    /// Unique in the application, such as `avatars/42.png`.
    pub path: String,
    pub content_type: String,
    pub size_bytes: u64,
    pub created_at: Timestamp,
}

#[schema]
#[derive(Clone, Debug)]
#[serde(rename_all = "camelCase")]
pub struct NewFile {
    #[field(min_length = 1, max_length = 1024)]
    pub path: String,
    #[field(max_bytes = 1 << 20)]
    pub file: File,
}

define_errors! {
    pub enum StorageError {
        /// The application has used up its storage.
        #[status(403)]
        QuotaExceeded { limit_bytes: u64, used_bytes: u64 },
        /// Another file has this path.
        #[status(409)]
        PathTaken { existing_id: FileId },
    }
}
