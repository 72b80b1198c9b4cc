//! The fuzzer finds a processor that ignores one part of XForms, and shows it in a few lines.

use crate::fuzzing::found_files;

crate::trials![
    it_finds_position_ignored,
    it_finds_calculate_ignored,
    it_finds_relevant_ignored,
    it_finds_readonly_ignored,
    it_finds_setindex_ignored,
    it_finds_phase_ignored,
];

const FEW_LINES: usize = 10;

/// A longer search starts with the same inputs, so it finds the fault too.
#[track_caller]
fn finds(seed: u32, pattern: &str, shown: &str) {
    let search = format!("--seed {seed} --count 300");
    for file in found_files(&search, &format!("misreads form {pattern}")) {
        let parts = ["model", "body"].map(|key| file["case"][0].get(key)?.as_str());
        let markup = parts.into_iter().flatten().collect::<Vec<_>>().join("\n");
        assert_eq!(file["level"].as_str(), Some("required"));
        assert!(markup.contains(shown) && markup.lines().count() <= FEW_LINES, "{markup}");
    }
}

fn it_finds_position_ignored() {
    finds(1, r#"position="\w+""#, r#"position="before""#);
}

fn it_finds_calculate_ignored() {
    finds(2, r#"calculate="[^"]*""#, r#"calculate="7""#);
}

fn it_finds_relevant_ignored() {
    finds(3, r#"relevant="[^"]*""#, r#"relevant="false()""#);
}

fn it_finds_readonly_ignored() {
    finds(4, r#"readonly="[^"]*""#, r#"readonly="true()""#);
}

fn it_finds_setindex_ignored() {
    finds(5, "<xf:setindex[^>]*>", "<xf:setindex");
}

fn it_finds_phase_ignored() {
    finds(6, r#"ev:phase="\w+""#, r#"ev:phase="capture""#);
}
