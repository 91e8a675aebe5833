//! What the endpoints send and receive, in a file for each entity.

mod account;
mod audit;
mod deployment;
mod entry;
mod environment;
mod file;
mod project;
mod secret;
mod task;
mod user;

pub use self::account::*;
pub use self::audit::*;
pub use self::deployment::*;
pub use self::entry::*;
pub use self::environment::*;
pub use self::file::*;
pub use self::project::*;
pub use self::secret::*;
pub use self::task::*;
pub use self::user::*;
