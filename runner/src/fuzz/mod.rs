//! Searching beyond the corpus for inputs on which a processor and the oracle disagree.

mod case_file;
mod expectation;
mod form;
mod json;
mod json_value;
mod rows;
mod sample;
mod uri;

use std::collections::{BTreeSet, HashMap};
use std::rc::Rc;
use std::sync::Arc;

use fastrand::Rng;

pub use case_file::case_file;
use sample::{Generator, Openness, Sample};

use crate::common::hash::StableHash;
use crate::corpus::{Case, Level, Rule};
use crate::protocol::{Answer, Hello, Reply};
use crate::results::{Actual, CaseResult, Verdict};
use crate::run::execute::{ask, execute};
use crate::{Fault, Processor};

/// How many smaller inputs are tried for one disagreement.
const SHRINK_ATTEMPTS: usize = 400;

/// A minimal input on which the processor disagrees with the oracle.
pub struct Finding {
    /// The input as a case, with the oracle's answer as its expectation.
    pub case: Case,
    /// What the processor did with it.
    pub result: CaseResult,
    /// How many generated inputs seem to share its cause.
    pub inputs: usize,
    traits: BTreeSet<String>,
    symptom: Symptom,
}

/// What a search found.
#[derive(Default)]
pub struct Search {
    /// One finding per cause, in order of discovery.
    pub findings: Vec<Finding>,
    /// The inputs that both sides answered.
    pub compared: usize,
    /// The inputs that the processor called unsupported.
    pub declined: usize,
}

/// Why a search could not go on.
#[derive(Debug, thiserror::Error)]
pub enum FuzzError {
    /// The processor claims none of the features that there are generators for.
    #[error(
        "there is nothing to generate: the processor claims no JSON mapping, uri or forms feature that its ops can carry"
    )]
    NothingClaimed,
    /// The oracle gave no answer, which is a bug in it.
    #[error("the oracle failed on {request}: {cause}")]
    Oracle {
        /// The request's JSON.
        request: String,
        /// What happened.
        cause: String,
    },
    /// The processor could not be started again.
    #[error("the processor could not be started again: {}", crate::common::visible::visible(&.0.to_string()))]
    Restart(#[from] Fault),
}

/// The processor, the oracle, and what has been asked of them.
pub struct Fuzzer<'a> {
    oracle: &'a mut dyn Processor,
    processor: &'a mut dyn Processor,
    hello: &'a Hello,
    tried: HashMap<u64, Rc<Trial>>,
}

/// One input, put to both sides.
struct Trial {
    case: Case,
    result: CaseResult,
    symptom: Symptom,
}

/// How a disagreement shows: the verdict, and the shapes of the oracle's and the processor's replies.
type Symptom = (Verdict, Shape, Shape);

#[derive(Clone, Copy, PartialEq)]
enum Shape {
    Refusal,
    NoItems,
    Other,
}

impl Shape {
    fn of(reply: &Reply) -> Self {
        match reply {
            Reply::Error(_) => Self::Refusal,
            Reply::Ok(Answer::Items(items)) if items.is_empty() => Self::NoItems,
            _ => Self::Other,
        }
    }
}

impl<'a> Fuzzer<'a> {
    /// A fuzzer for a processor that said `hello`.
    pub fn new(
        oracle: &'a mut dyn Processor,
        processor: &'a mut dyn Processor,
        hello: &'a Hello,
    ) -> Self {
        Self { oracle, processor, hello, tried: HashMap::new() }
    }

    /// Tries `count` inputs, calling `on_input` after each. The same seed gives the same findings.
    pub fn search(
        &mut self,
        seed: u64,
        count: usize,
        on_input: impl Fn(),
    ) -> Result<Search, FuzzError> {
        let generators = generators(self.hello);
        if generators.is_empty() {
            return Err(FuzzError::NothingClaimed);
        }
        let (mut rng, mut search) = (Rng::with_seed(seed), Search::default());
        for generate in generators.iter().cycle().take(count) {
            let sample = generate(&mut rng);
            let trial = self.attempt(sample.as_ref())?;
            if trial.result.verdict == Verdict::Unsupported {
                search.declined += 1;
            } else {
                search.compared += 1;
            }
            if trial.result.verdict.is_failure() && !search.absorb(sample.as_ref(), &trial) {
                let (sample, trial) = self.shrink(sample, trial)?;
                if !search.absorb(sample.as_ref(), &trial) {
                    search.findings.push(Finding {
                        case: trial.case.clone(),
                        result: trial.result.clone(),
                        inputs: 1,
                        traits: sample.traits(),
                        symptom: trial.symptom,
                    });
                }
            }
            on_input();
        }
        Ok(search)
    }

    /// Takes the first smaller input with the same symptom, until there is none. A finding never
    /// shrinks from a required rule to an open one.
    fn shrink(
        &mut self,
        mut sample: Box<dyn Sample>,
        mut trial: Rc<Trial>,
    ) -> Result<(Box<dyn Sample>, Rc<Trial>), FuzzError> {
        let mut candidates = sample.smaller().into_iter();
        for _ in 0..SHRINK_ATTEMPTS {
            let Some(candidate) = candidates.next() else { break };
            let tried = self.attempt(candidate.as_ref())?;
            if tried.symptom == trial.symptom && tried.case.rule.level <= trial.case.rule.level {
                (sample, trial) = (candidate, tried);
                candidates = sample.smaller().into_iter();
            }
        }
        Ok((sample, trial))
    }

    fn attempt(&mut self, sample: &dyn Sample) -> Result<Rc<Trial>, FuzzError> {
        let request = sample.request(self.oracle);
        let hash = StableHash::of_json(&request);
        if let Some(trial) = self.tried.get(&hash) {
            return Ok(Rc::clone(trial));
        }
        let oracle_failed =
            |cause| FuzzError::Oracle { request: crate::json_line(&request), cause };
        let oracle_hello = self.oracle.hello().map_err(|fault| oracle_failed(fault.to_string()))?;
        let right = ask(self.oracle, &oracle_hello, &request)
            .map_err(|fault| oracle_failed(fault.to_string()))?;
        let expect = expectation::of(&right).map_err(oracle_failed)?;
        let rule = rule(sample, sample.openness(&right), hash);
        let case = Case {
            id: format!("{}/minimal", rule.id),
            rule: Arc::new(rule),
            line: 1,
            note: None,
            sources: vec![sample.source()],
            requires: sample.requires(),
            request,
            expect,
        };
        self.processor.hello()?;
        let result = execute(self.processor, self.hello, &case);
        let actual = match &result.actual {
            Some(Actual::Reply(reply)) => Shape::of(reply),
            _ => Shape::Other,
        };
        let trial =
            Rc::new(Trial { symptom: (result.verdict, Shape::of(&right), actual), case, result });
        self.tried.insert(hash, Rc::clone(&trial));
        Ok(trial)
    }
}

impl Search {
    /// A disagreement shares a finding's cause when it has the same symptom, and every trait
    /// that the finding's minimal input could not do without.
    fn absorb(&mut self, sample: &dyn Sample, trial: &Trial) -> bool {
        let traits = sample.traits();
        let explains = |finding: &&mut Finding| {
            finding.symptom == trial.symptom
                && finding.traits.is_subset(&traits)
                && finding.case.rule.level <= trial.case.rule.level
        };
        self.findings.iter_mut().find(explains).map(|finding| finding.inputs += 1).is_some()
    }
}

fn rule(sample: &dyn Sample, openness: Option<Openness>, hash: u64) -> Rule {
    let id = format!("{}-{:08x}", sample.name(), hash >> 32);
    let traits: Vec<_> = sample.traits().into_iter().collect();
    Rule {
        file: format!("{id}.toml"),
        id,
        statement: format!("The oracle's answer to a generated input with: {}.", traits.join(", ")),
        level: if openness.is_some() { Level::Open } else { Level::Required },
        reason: openness.map(|rule| format!("It rests on the open rule {rule}.")),
    }
}

/// A generator for each kind of input that the processor claims and its ops can carry.
fn generators(hello: &Hello) -> Vec<Generator> {
    [json::generator(hello), uri::generator(hello), form::generator(hello)]
        .into_iter()
        .flatten()
        .collect()
}
