//! A run's scores, by topic and level.

use super::{BOLD, GREEN, RED, styled};
use crate::common::visible::{clipped, visible};
use crate::corpus::topic;
use crate::results::{CaseResult, Results, Score, Tally, Verdict};

const COLUMNS: [&str; 5] = ["required", "refusals", "open", "refusals", "unsupported"];
const WIDTH: usize = 13;
const LONGEST_TOPIC: usize = 60;

/// The table of scores, then the number of each verdict.
pub fn summary(results: &Results) -> String {
    let topics: Vec<_> = results.results.chunk_by(|a, b| topic(&a.id) == topic(&b.id)).collect();
    let name_width =
        topics.iter().map(|cases| topic_name(cases).chars().count()).fold(5, usize::max);
    let row = |name: &str, tally: Tally| {
        let scores = [tally.required, tally.required_refusals, tally.open, tally.open_refusals];
        format!("{name:name_width$}{}{:>WIDTH$}\n", scores.map(cell).concat(), tally.unsupported)
    };
    let processor = format!("{} {}", results.processor.name, results.processor.version);
    let mut text = format!(
        "{}: passed/ran, with refusal cases counted apart\n",
        styled(BOLD, &visible(&processor))
    );
    text += &format!(
        "{:name_width$}{}\n",
        "topic",
        COLUMNS.map(|name| format!("{name:>WIDTH$}")).concat()
    );
    text.extend(topics.iter().map(|&cases| row(&topic_name(cases), Tally::of(cases))));
    text += &row("all", Tally::of(&results.results));
    let counts = Verdict::ALL.into_iter().filter_map(|verdict| {
        let number = results.results.iter().filter(|result| result.verdict == verdict).count();
        (number > 0 || verdict == Verdict::Pass).then(|| format!("{number} {}", verdict.name()))
    });
    format!("{text}\n{}\n", counts.collect::<Vec<_>>().join(", "))
}

fn topic_name(cases: &[CaseResult]) -> String {
    visible(&clipped(topic(&cases[0].id), LONGEST_TOPIC)).into_owned()
}

fn cell(Score { passed, ran }: Score) -> String {
    if ran == 0 {
        return format!("{:>WIDTH$}", "-");
    }
    styled(
        if passed == ran { GREEN } else { RED },
        &format!("{:>WIDTH$}", format!("{passed}/{ran}")),
    )
}
