use wireterms::prelude::*;

use crate::ids::FileId;
use crate::schemas::*;

define_group! {
    /// An application's files.
    pub storage {
        list: ListFiles,
        upload: UploadFile,
        get: GetFile,
        download: DownloadFile,
        delete: DeleteFile,
    }
}

define_endpoint! {
    /// List the files.
    pub ListFiles {
        method: GET,
        path: "/files",
        plane: baas,
        response: Page<StoredFile>,
    }

    /// Store a file.
    pub UploadFile {
        method: POST,
        path: "/files",
        plane: baas,
        body: NewFile,
        response: StoredFile,
        status: 201,
        errors: StorageError,
        agent_hint: "A file is never overwritten. On PathTaken, ask before deleting the existing one.",
    }

    /// Get what is known about a file.
    pub GetFile {
        method: GET,
        path: "/files/:id",
        plane: baas,
        params: { id: FileId },
        response: StoredFile,
    }

    /// Get a file's bytes.
    pub DownloadFile {
        method: GET,
        path: "/files/:id/content",
        plane: baas,
        params: { id: FileId },
        response: Download,
        agent_hint: "Check `sizeBytes` and `contentType` with storage.get before you read a file into a conversation.",
    }

    /// Delete a file.
    pub DeleteFile {
        method: DELETE,
        path: "/files/:id",
        plane: baas,
        params: { id: FileId },
        agent_hint: "There is no bin: the bytes are gone at once.",
    }
}
