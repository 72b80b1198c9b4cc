//! A finding as a case file.

use serde::Serialize;

use crate::corpus::{Case, Level};
use crate::judge::expectation::Expectation;

const WARNING: &str = "# Found by `xforms-test fuzz`. The expectation is the oracle's answer:\n\
                       # work it out from its rule before this case joins a corpus.\n";

#[derive(Serialize)]
struct File<'a> {
    rule: &'a str,
    level: Level,
    reason: Option<&'a str>,
    sources: &'a [String],
    requires: &'a [String],
    case: [Entry<'a>; 1],
}

#[derive(Serialize)]
struct Entry<'a> {
    name: &'a str,
    #[serde(flatten)]
    inputs: toml::Table,
    expect: &'a Expectation,
}

/// The text of the file that `run --cases` reads as this case.
pub fn case_file(case: &Case) -> Result<String, toml::ser::Error> {
    // A request's members are a case's input keys.
    let mut inputs = toml::Table::try_from(&case.request)?;
    inputs.remove("op");
    let file = File {
        rule: &case.rule.statement,
        level: case.rule.level,
        reason: case.rule.reason.as_deref(),
        sources: &case.sources,
        requires: &case.requires,
        case: [Entry { name: &case.id[case.rule.id.len() + 1..], inputs, expect: &case.expect }],
    };
    Ok(format!("{WARNING}{}", toml::to_string(&file)?))
}
