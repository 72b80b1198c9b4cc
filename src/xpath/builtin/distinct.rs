//! `distinct-values()` by hashing, where the engine would compare every pair.

use std::hash::Hash;

use rustc_hash::FxHashSet;
use xsd_schema::types::XmlTypeCode;

use crate::xpath::{Atomic, Item, Sequence};

/// The first of each value, if all are strings, all integers or all doubles. Between other types
/// equality needs promotion, and the engine must be asked.
pub(super) fn distinct_values(values: &[Item]) -> Option<Sequence> {
    let double = |atomic: &Atomic| {
        let number = atomic.as_f64().filter(|_| atomic.code() == XmlTypeCode::Double)?;
        // The two zeros are one value, and so are all NaNs.
        Some((!number.is_nan()).then(|| (number + 0.0).to_bits()))
    };
    by_key(values, Atomic::as_str)
        .or_else(|| by_key(values, Atomic::as_i64))
        .or_else(|| by_key(values, double))
}

fn by_key<'a, K: Hash + Eq>(
    values: &'a [Item],
    key: impl Fn(&'a Atomic) -> Option<K>,
) -> Option<Sequence> {
    let mut seen = FxHashSet::default();
    let mut distinct = Vec::new();
    for item in values {
        if seen.insert(key(item.as_atomic()?)?) {
            distinct.push(item.clone());
        }
    }
    Some(distinct.into_iter().collect())
}
