use std::str::FromStr;

use uuid::Uuid;
use wireterms::IdError;

use crate::store::Stored;

/// 122 random bits, from the operating system.
pub fn token() -> String {
    Uuid::new_v4().simple().to_string()
}

pub fn id<Id: FromStr<Err = IdError>>(prefix: &str) -> Stored<Id> {
    Ok(format!("{prefix}{}", token()).parse()?)
}
