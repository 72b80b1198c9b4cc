use std::collections::BTreeSet;

use crate::functions::LIBRARY;

/// The signatures in the manual's first columns. One with an argument in brackets stands for two.
fn documented() -> BTreeSet<String> {
    let manual = include_str!("../../../docs/functions.md");
    manual
        .lines()
        .filter_map(|line| line.strip_prefix("| `")?.split('`').next())
        .filter(|cell| cell.contains(") as "))
        .flat_map(|cell| {
            [cell.replace(['[', ']'], ""), cell.split(['[', ']']).step_by(2).collect()]
        })
        .collect()
}

#[test]
fn the_manual_lists_exactly_the_signatures_of_the_library() {
    let functions = LIBRARY.iter().copied().flatten();
    let declared: BTreeSet<String> = functions.map(|it| it.signature().to_owned()).collect();
    let documented = documented();
    let in_only_one: Vec<_> = declared.symmetric_difference(&documented).collect();
    assert!(in_only_one.is_empty(), "{in_only_one:#?}");
}
