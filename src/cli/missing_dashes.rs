//! Advice for a command line that names its processor without `--`.

use std::env;
use std::ffi::{OsStr, OsString};
use std::path::{Component, Path};

use clap::CommandFactory;
use xforms_test_runner::terminal::shell_words;
use xforms_test_runner::visible::visible;

use super::Cli;

/// The command line as it was probably meant, if it takes a processor and a word looks like one.
pub(super) fn advice() -> Option<String> {
    let mut words: Vec<OsString> = env::args_os().collect();
    let cli = Cli::command();
    let command = cli.find_subcommand(words.get(1)?)?;
    if !command.get_arguments().any(clap::Arg::is_last_set) || words.contains(&"--".into()) {
        return None;
    }
    let takes_value = |word: &OsStr| {
        let flag = word.to_str().and_then(|word| word.strip_prefix("--"));
        let mut named =
            command.get_arguments().filter(|arg| flag.is_some() && arg.get_long() == flag);
        named.any(|arg| arg.get_action().takes_values())
    };
    let start =
        (2..words.len()).find(|&at| !takes_value(&words[at - 1]) && is_program(&words[at]))?;
    words.insert(start, "--".into());
    Some(format!("a processor's command goes after `--`: {}", visible(&shell_words(&words))))
}

/// Whether the word is a file here or on the `PATH`, or starts as no case's id can: with `.` or `/`.
fn is_program(word: &OsStr) -> bool {
    let path = Path::new(word);
    let is_spelt_as_path = !matches!(path.components().next(), None | Some(Component::Normal(_)));
    let folders = env::var_os("PATH").unwrap_or_default();
    (is_spelt_as_path && !path.is_dir())
        || path.is_file()
        || env::split_paths(&folders).any(|folder| folder.join(path).is_file())
}
