use wireterms::prelude::*;

define_id!(A, format = ulid);
define_id!(B, suffix = "_b");
define_id!(C, prefix = "c_", format = uuid);
define_id!(D, pattern = "(?i)d");
define_id!(E, pattern = "^(?=e)");
define_id!(F, pattern = "[[:alpha:]]");

fn main() {}
