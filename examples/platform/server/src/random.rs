use std::str::FromStr;

use sha2::{Digest, Sha256};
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

/// The same ID for each attempt of one call, or a random one if it has no idempotency key.
pub fn id_for_key<Id: FromStr<Err = IdError>>(
    prefix: &str,
    scope: &str,
    key: Option<&str>,
) -> Stored<Id> {
    let Some(key) = key else { return id(prefix) };
    let digest = Sha256::digest(format!("{scope}\n{key}"));
    Ok(format!("{prefix}{}", hex::encode(&digest[..16])).parse()?)
}
