//! Reads a `#[schema(union = …)]` enum.

use serde::{Deserialize, Deserializer, de};
use serde_json::Value;

use crate::schema::Schema;

/// One variant of the enum `T`.
#[allow(missing_docs)]
pub struct UnionMember<T> {
    pub tags: &'static [&'static str],
    pub accepts: fn(&Value) -> bool,
    pub read: fn(&Value) -> serde_json::Result<T>,
}

/// Whether `json` passes the schema of `T`.
pub fn accepts<T: Schema>(json: &Value) -> bool {
    super::validator::<T>().check_root(0, &mut json.clone()).is_ok()
}

/// Takes the member that the discriminator names, or the first whose schema the value passes.
/// serde enforces no rule, so the last resort is the first of the right shape.
pub fn read_union<'de, T, D: Deserializer<'de>>(
    deserializer: D,
    discriminator: Option<&str>,
    members: &[UnionMember<T>],
) -> Result<T, D::Error> {
    let json = Value::deserialize(deserializer)?;
    let tag = discriminator.and_then(|property| json[property].as_str());
    let tagged = members.iter().find(|member| tag.is_some_and(|tag| member.tags.contains(&tag)));
    match tagged.or_else(|| members.iter().find(|member| (member.accepts)(&json))) {
        Some(member) => (member.read)(&json).map_err(de::Error::custom),
        None => members
            .iter()
            .find_map(|member| (member.read)(&json).ok())
            .ok_or_else(|| de::Error::custom("the value fits no member of the union")),
    }
}
