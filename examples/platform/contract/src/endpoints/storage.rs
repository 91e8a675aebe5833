use wireterms::prelude::*;

use crate::ids::FileId;
use crate::schemas::*;

define_group! {
    /// An application's files.
    pub storage { list: ListFiles, upload: UploadFile, get: GetFile, delete: DeleteFile }
}

define_endpoint! {
    /// List the files.
    pub ListFiles {
        method: GET,
        path: "/files",
        plane: baas,
        query: PageQuery,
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

    /// Delete a file.
    pub DeleteFile {
        method: DELETE,
        path: "/files/:id",
        plane: baas,
        params: { id: FileId },
        agent_hint: "There is no bin: the bytes are gone at once.",
    }
}
