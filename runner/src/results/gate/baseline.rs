//! The baseline file: claimed features and known failures, with people's comments.

use std::collections::BTreeMap;
use std::fmt;

use crate::corpus::Problem;
use crate::results::Verdict;

const FORMAT: &str = "1";
const INTRODUCTION: [&str; 2] = [
    "# The features that the processor claims, and the cases that it is known not to pass.",
    "# `xforms-test run --baseline FILE --update-baseline` rewrites this file and keeps comments.",
];

/// What a line is about. The order is that of the file.
#[derive(Debug, Clone, PartialEq, Eq, PartialOrd, Ord)]
enum Subject {
    Format,
    Feature(String),
    Case(String),
    End,
}

#[derive(Debug, Clone, Default, PartialEq)]
struct Line {
    /// The comment lines and blank lines above it.
    above: Vec<String>,
    verdict: Option<Verdict>,
    /// The comment at its end, from the `#`.
    beside: Option<String>,
}

/// What a team has accepted of its processor.
#[derive(Debug, Clone, PartialEq)]
pub struct Baseline {
    lines: BTreeMap<Subject, Line>,
    line_ending: &'static str,
}

impl Default for Baseline {
    fn default() -> Self {
        let introduced = Line { above: INTRODUCTION.map(String::from).into(), ..Line::default() };
        let lines = [(Subject::Format, introduced), (Subject::End, Line::default())].into();
        Self { lines, line_ending: "\n" }
    }
}

impl Baseline {
    /// Reads the text of the baseline that messages call `file`.
    pub fn parse(file: &str, text: &str) -> Result<Self, Problem> {
        let problem = |line, cause| Problem { file: file.to_owned(), line, cause };
        let (mut lines, mut above) = (BTreeMap::new(), Vec::new());
        for (index, text) in text.lines().map(str::trim).enumerate() {
            let (statement, comment) = text.split_at(text.find('#').unwrap_or(text.len()));
            if statement.is_empty() {
                above.push(comment.to_owned());
                continue;
            }
            let here = |cause| problem(Some(index + 1), cause);
            let (subject, verdict) = read_statement(statement).map_err(here)?;
            let beside = (!comment.is_empty()).then(|| comment.to_owned());
            let line = Line { above: std::mem::take(&mut above), verdict, beside };
            if lines.insert(subject, line).is_some() {
                return Err(here(format!("\"{}\" is listed twice", statement.trim())));
            }
        }
        if !lines.contains_key(&Subject::Format) {
            return Err(problem(
                None,
                format!("not a baseline: it has no line \"format {FORMAT}\""),
            ));
        }
        lines.insert(Subject::End, Line { above, ..Line::default() });
        Ok(Self { lines, line_ending: if text.contains("\r\n") { "\r\n" } else { "\n" } })
    }

    /// Whether the case is known not to pass.
    pub fn lists(&self, id: &str) -> bool {
        self.lines.contains_key(&Subject::Case(id.to_owned()))
    }

    pub(super) fn features(&self) -> impl Iterator<Item = &str> {
        self.lines.keys().filter_map(|subject| match subject {
            Subject::Feature(name) => Some(name.as_str()),
            _ => None,
        })
    }

    pub(super) fn ids(&self) -> impl Iterator<Item = &str> {
        self.lines.keys().filter_map(|subject| match subject {
            Subject::Case(id) => Some(id.as_str()),
            _ => None,
        })
    }

    pub(super) fn add_feature(&mut self, name: &str) {
        self.lines.entry(Subject::Feature(name.to_owned())).or_default();
    }

    pub(super) fn remove_feature(&mut self, name: &str) {
        self.remove(Subject::Feature(name.to_owned()));
    }

    pub(super) fn add_case(&mut self, id: &str, verdict: Verdict) {
        self.lines.entry(Subject::Case(id.to_owned())).or_default().verdict = Some(verdict);
    }

    pub(super) fn remove_case(&mut self, id: &str) {
        self.remove(Subject::Case(id.to_owned()));
    }

    /// The line's comments stay where they were. A blank line keeps them from seeming to be
    /// about the next entry.
    fn remove(&mut self, subject: Subject) {
        let Some(Line { mut above, beside, .. }) = self.lines.remove(&subject) else { return };
        let Some((_, next)) = self.lines.range_mut(subject..).next() else { return };
        above.extend(beside);
        if !above.is_empty() {
            above.push(String::new());
            above.append(&mut next.above);
            above.dedup_by(|a, b| a.is_empty() && b.is_empty());
            next.above = above;
        }
    }
}

fn read_statement(statement: &str) -> Result<(Subject, Option<Verdict>), String> {
    let not_a_pass = |name: &str| {
        let verdict = Verdict::ALL.into_iter().find(|v| *v != Verdict::Pass && v.name() == name);
        verdict.ok_or_else(|| {
            format!("\"{name}\" is not fail, crash, timeout, protocol-error or unsupported")
        })
    };
    match statement.split_whitespace().collect::<Vec<_>>()[..] {
        ["format", FORMAT] => Ok((Subject::Format, None)),
        ["format", other] => Err(format!(
            "baseline format {other} needs another xforms-test; this one reads {FORMAT}"
        )),
        ["feature", name] => Ok((Subject::Feature(name.to_owned()), None)),
        [id] if id.contains('/') => Ok((Subject::Case(id.to_owned()), None)),
        [id, verdict] if id.contains('/') => {
            Ok((Subject::Case(id.to_owned()), Some(not_a_pass(verdict)?)))
        }
        _ => Err(format!(
            "expected \"feature NAME\", \"ID VERDICT\" or a # comment, not \"{}\"",
            crate::common::visible::clipped(statement.trim(), 60)
        )),
    }
}

impl fmt::Display for Baseline {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let end = self.line_ending;
        for (subject, line) in &self.lines {
            line.above.iter().try_for_each(|comment| write!(f, "{comment}{end}"))?;
            match subject {
                Subject::Format => write!(f, "format {FORMAT}")?,
                Subject::Feature(name) => write!(f, "feature {name}")?,
                Subject::Case(id) => f.write_str(id)?,
                Subject::End => break,
            }
            line.verdict.iter().try_for_each(|verdict| write!(f, " {}", verdict.name()))?;
            line.beside.iter().try_for_each(|comment| write!(f, "  {comment}"))?;
            f.write_str(end)?;
        }
        Ok(())
    }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;
    use proptest::test_runner::RngSeed;

    use super::*;

    fn parse(text: &str) -> Result<Baseline, String> {
        Baseline::parse("known.txt", text).map_err(|problem| problem.to_string())
    }

    #[test]
    fn comments_move_with_their_lines_when_sorted() {
        let read = parse("# ours\nformat 1\n# why z\nz/z fail # later\na/a\nfeature uri\n# end\n");
        let sorted = "# ours\nformat 1\nfeature uri\na/a\n# why z\nz/z fail  # later\n# end\n";
        assert_eq!(read.unwrap().to_string(), sorted);
    }

    #[test]
    fn the_comments_of_a_removed_line_stay_apart_from_the_next() {
        let mut baseline =
            parse("format 1\r\n# above\r\na/a fail # beside\r\nb/b crash\r\n").unwrap();
        baseline.remove_case("a/a");
        assert_eq!(baseline.to_string(), "format 1\r\n# above\r\n# beside\r\n\r\nb/b crash\r\n");
    }

    #[test]
    fn a_bad_line_is_named() {
        for (text, start) in [
            ("a/a fail\n", "known.txt: not a baseline"),
            ("format 2\n", "known.txt:1: baseline format 2 needs another"),
            ("format 1\na/a pass\n", "known.txt:2: \"pass\" is not fail"),
            ("format 1\na/a\n\na/a fail\n", "known.txt:4: \"a/a fail\" is listed twice"),
            ("format 1\n<<<<<<< HEAD\n", "known.txt:2: expected"),
        ] {
            let message = parse(text).unwrap_err();
            assert!(message.starts_with(start), "{message}");
        }
    }

    proptest! {
        #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..ProptestConfig::default() })]

        #[test]
        fn whatever_reads_is_written_to_read_the_same(
            lines in prop::collection::vec(
                "(feature [a-c]|[a-c]/[a-c]( fail| crash)?|\\PC{0,3}|)[ \t\r]{0,2}(#[\\PC\r]{0,6})?", 0..6)
        ) {
            if let Ok(baseline) = parse(&format!("format 1\n{}", lines.join("\n"))) {
                prop_assert_eq!(parse(&baseline.to_string()), Ok(baseline));
            }
        }
    }
}
