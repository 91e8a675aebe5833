//! Every ID has its own type, so that one can never be passed for another.

use wireterms::prelude::*;

define_id!(
    /// Identifies a project.
    pub ProjectId,
    prefix = "proj_"
);
define_id!(
    /// Identifies an environment.
    pub EnvironmentId,
    prefix = "env_"
);
define_id!(
    /// Identifies a deployment.
    pub DeploymentId,
    prefix = "dep_"
);
define_id!(
    /// Identifies a task.
    pub TaskId,
    prefix = "task_"
);
define_id!(
    /// Identifies one run of a task.
    pub RunId,
    format = uuid
);
define_id!(
    /// The environment variable that a secret is given to the application as.
    pub SecretName,
    pattern = "^[A-Z_][A-Z0-9_]{0,127}$"
);
define_id!(
    /// Identifies a customer of an application.
    pub AccountId,
    prefix = "acct_"
);
define_id!(
    /// Identifies a stored file.
    pub FileId,
    prefix = "file_"
);
define_id!(
    /// Identifies a person who signs in to the platform itself.
    pub UserId,
    prefix = "user_"
);
define_id!(
    /// Identifies an entry of the audit log. Later entries have larger IDs.
    pub AuditEventId,
    i64
);
