//! Runs cases on the instrumented oracle. It is the scratch copy's `main.rs`.
//!
//! It first writes each case's id and level. Then each line read is a job, `[switch, [case, …]]`,
//! and is answered with a line for each case up to the first that does not pass.

use std::error::Error;
use std::path::Path;
use std::{env, fs, io, thread};

use serde_json::json;
use xforms_test::{Oracle, switches};
use xforms_test_runner::STACK_BYTES;
use xforms_test_runner::corpus::{Corpus, CorpusFile};
use xforms_test_runner::execute::execute;
use xforms_test_runner::results::Verdict;
use xforms_test_runner::run::handshake;

fn main() -> Result<(), Box<dyn Error>> {
    let folder = env::args().nth(1).ok_or("give the folder of cases")?;
    let read = |path: &Path| Ok::<_, Box<dyn Error>>(fs::read_to_string(path)?);
    let corpus = Corpus::load(&CorpusFile::walk(Path::new(&folder), read)?, &[])?;
    let hello = handshake(&mut Oracle::new(), &corpus.catalog.features)?;
    println!("{}", json!(Vec::from_iter(corpus.cases.iter().map(|it| (&it.id, it.rule.level)))));
    for line in io::stdin().lines() {
        let (switch, cases): (usize, Vec<usize>) = serde_json::from_str(&line?)?;
        switches::activate(switch);
        let job = || {
            cases.iter().all(|&case| {
                let result = execute(&mut Oracle::new(), &hello, &corpus.cases[case]);
                let reached = if switch == 0 { switches::take_reached() } else { Vec::new() };
                println!("{}", json!({ "verdict": result.verdict, "reached": reached }));
                result.verdict == Verdict::Pass
            })
        };
        // A new thread has new caches, so one mutant leaves nothing behind for the next.
        thread::scope(|scope| {
            thread::Builder::new().stack_size(STACK_BYTES).spawn_scoped(scope, job).map(drop)
        })?;
    }
    Ok(())
}
