use wireterms::codec::Base64Bytes;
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
    pub content_type: String,
    #[field(max_bytes = 1 << 20)]
    pub content: Base64Bytes,
}

define_errors! {
    pub enum StorageError {
        /// The application has used up its storage.
        #[status(507)]
        QuotaExceeded { limit_bytes: u64, used_bytes: u64 },
        /// Another file has this path.
        #[status(409)]
        PathTaken { existing_id: FileId },
    }
}
