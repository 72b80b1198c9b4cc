//! The command that runs one case again.

use xforms_test_runner::corpus::{Case, Corpus, Level};
use xforms_test_runner::terminal::shell_words;

use super::Args;

pub(super) fn command(args: &Args, corpus: &Corpus, case: &Case) -> String {
    let program = std::env::args_os().next().unwrap_or_else(|| "xforms-test".into());
    let mut words =
        vec![program.to_string_lossy().into_owned(), "run".into(), filter_for(corpus, &case.id)];
    if case.rule.level == Level::Open {
        words.push("--strict".into());
    }
    if let Some(folder) = &args.corpus.cases {
        words.extend(["--cases".into(), folder.display().to_string()]);
    }
    if let Some(timeout) = args.processor.timeout {
        words.extend(["--timeout".into(), timeout.as_secs_f64().to_string()]);
    }
    if !args.processor.command.is_empty() {
        words.push("--".into());
        words.extend(args.processor.command.iter().map(|word| word.to_string_lossy().into_owned()));
    }
    shell_words(words.iter().map(String::as_str))
}

/// An id that is also a prefix of others becomes a glob, which matches it alone.
fn filter_for(corpus: &Corpus, id: &str) -> String {
    let next = corpus.cases.get(corpus.cases.partition_point(|case| case.id.as_str() <= id));
    if next.is_some_and(|next| next.id.starts_with(id)) {
        format!("{{{id}}}")
    } else {
        id.to_owned()
    }
}
