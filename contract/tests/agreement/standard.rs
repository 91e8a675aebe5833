use std::borrow::Cow;
use std::collections::{BTreeMap, BTreeSet, HashMap, VecDeque};
use std::net::IpAddr;
use std::num::NonZero;
use std::time::Duration;

use serde_json::{Value, json};
use wireterms::prelude::*;

use crate::harness::shapes;

define_id!(TaskId, prefix = "task_");
define_id!(RunId, format = uuid);
define_id!(Sku, pattern = r"^[A-Z]{3}-\d+$");
define_id!(Handle);
define_id!(RowId, i64);

#[schema]
#[derive(PartialEq, Eq, PartialOrd, Ord)]
#[serde(rename_all = "lowercase")]
enum Side {
    Left,
    Right,
}

shapes! {
    unit: () = [()];
    boolean: bool = [true];
    small_integers: (u8, i8, u16, i16) = [(255, -128, 65535, -1)];
    wide_integers: (u32, i32, u64, i64, usize) = [(u32::MAX, i32::MIN, u64::MAX, i64::MIN, 0)];
    nonzero: (NonZero<u8>, NonZero<i32>) = [(NonZero::<u8>::MIN, NonZero::<i32>::MIN)];
    floats: (f32, f64) = [(0.5, -1e300), (1.0, 2.0)];
    character: char = ['😀'];
    borrowed_text: Cow<'static, str> = ["a".into()];
    nested_options: Option<Option<u8>> = [None, Some(None), Some(Some(1))];
    list_of_options: Vec<Option<String>> = [vec![], vec![None, Some("a".into())]];
    deque: VecDeque<bool> = [[true].into()];
    set: BTreeSet<u8> = [[1, 2].into()];
    fixed_array: [u8; 3] = [[1, 2, 3]];
    empty_array: [u8; 0] = [[]];
    one_tuple: (String,) = [("a".into(),)];
    any_json: Value = [json!({ "a": [1, null] })];
    string_keys: HashMap<String, u8> = [[("a".into(), 1)].into()];
    unsigned_keys: BTreeMap<u8, bool> = [(0..=255).map(|key| (key, true)).collect()];
    signed_keys: BTreeMap<i8, bool> = [(-128..=127).map(|key| (key, true)).collect()];
    wide_keys: BTreeMap<i64, bool> = [[(i64::MIN, true), (i64::MAX, true), (1 << 40, true)].into()];
    boolean_keys: BTreeMap<bool, u8> = [[(true, 1)].into()];
    enum_keys: BTreeMap<Side, u8> = [[(Side::Left, 1), (Side::Right, 2)].into()];
    id_keys: BTreeMap<TaskId, u8> = [[("task_1".parse().unwrap(), 1)].into()];
    integer_id_keys: BTreeMap<RowId, u8> = [[(RowId::new(-4), 1)].into()];
    result: Result<u8, String> = [Ok(1), Err("a".into())];
    duration: Duration = [Duration::MAX, Duration::ZERO];
    ip_address: IpAddr = ["127.0.0.1".parse().unwrap(), "::1".parse().unwrap()];
    timestamp: Timestamp = [Timestamp::UNIX_EPOCH, "9999-12-31T23:59:59.5Z".parse().unwrap()];
    prefixed_id: TaskId = ["task_A-1".parse().unwrap()];
    uuid_id: RunId = ["6F1C0A52-7C0E-4F4B-9D55-0A1B2C3D4E5F".parse().unwrap()];
    pattern_id: Sku = ["ABC-1".parse().unwrap()];
    opaque_id: Handle = ["é".parse().unwrap()];
    integer_id: RowId = [RowId::new(i64::MAX)];
}
