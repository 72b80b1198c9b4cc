//! Each case as a test of its own, for `cargo test` and `cargo nextest run`.

use std::process::ExitCode;
use std::sync::Arc;

use libtest_mimic::{Arguments, Failed, Trial};

use crate::corpus::{Case, Catalog, Corpus, CorpusFile, Level};
use crate::protocol::Hello;
use crate::results::Verdict;
use crate::run::execute::execute;
use crate::run::handshake;
use crate::views::terminal;
use crate::{Processor, STACK_BYTES};

/// Runs the cases in `files` as the tests of this test binary, each on a new processor.
///
/// A case is ignored if the processor does not claim its features or, unless `strict`, if its
/// rule is open. A case that is claimed and then answered with `unsupported` fails.
pub fn test_main<P: Processor>(
    files: Vec<CorpusFile>,
    strict: bool,
    new_processor: impl Fn() -> P + Send + Sync + 'static,
) -> ExitCode {
    let arguments = Arguments::from_args();
    let loaded = Corpus::load(&wanted_files(files, &arguments), &[]);
    let greeted = loaded.map_err(|error| error.to_string()).and_then(|corpus| {
        let hello = handshake(&mut new_processor(), &corpus.catalog.features);
        Ok((corpus, hello.map_err(|error| error.to_string())?))
    });
    let (Corpus { cases, catalog }, hello) = match greeted {
        Ok(greeted) => greeted,
        Err(message) => {
            eprintln!("error: {message}");
            return ExitCode::FAILURE;
        }
    };
    let shared = Arc::new((catalog, hello, new_processor));
    let trial = |case: Case| {
        let is_unclaimed = case.unclaimed_feature(&shared.1.features).is_some();
        let is_ignored = is_unclaimed || (case.rule.level == Level::Open && !strict);
        let shared = Arc::clone(&shared);
        let name = case.id.clone();
        let test = move || {
            let (catalog, hello, new_processor) = &*shared;
            test(&mut new_processor(), hello, &case, catalog)
        };
        Trial::test(name, move || on_big_stack(test)).with_ignored_flag(is_ignored)
    };
    libtest_mimic::run(&arguments, cases.into_iter().map(trial).collect()).exit_code()
}

/// Nextest starts a process for each test, which need read only that test's file.
fn wanted_files(mut files: Vec<CorpusFile>, arguments: &Arguments) -> Vec<CorpusFile> {
    if let Some(id) = arguments.filter.as_ref().filter(|_| arguments.exact) {
        files.retain(|file| file.is_catalog() || id.starts_with(file.stem()));
    }
    files
}

fn on_big_stack(test: impl FnOnce() -> Result<(), Failed> + Send + 'static) -> Result<(), Failed> {
    let thread = std::thread::Builder::new().stack_size(STACK_BYTES).spawn(test)?;
    thread.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic))
}

fn test(
    processor: &mut dyn Processor,
    hello: &Hello,
    case: &Case,
    catalog: &Catalog,
) -> Result<(), Failed> {
    let result = execute(processor, hello, case);
    if result.verdict == Verdict::Pass {
        return Ok(());
    }
    let rerun = format!("cargo test -- --include-ignored --exact {}", case.id);
    Err(anstream::adapter::strip_str(&terminal::failure(case, &result, catalog, &rerun)).into())
}
