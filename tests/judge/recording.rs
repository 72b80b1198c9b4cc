//! The oracle's replies to every case, and processors that play back other versions of them.

use std::path::Path;
use std::sync::LazyLock;

use xforms_test::protocol::{Hello, Reply, Request};
use xforms_test::{Fault, Oracle, Processor};
use xforms_test_runner::corpus::{Case, Corpus, CorpusFile, Problem};
use xforms_test_runner::execute::execute;
use xforms_test_runner::results::Verdict;

/// A case that the oracle passes. `tests/corpus.rs` sees to it that all are.
pub struct Recording {
    pub case: Case,
    /// The id and the request, to search for words.
    text: String,
    /// One reply, or the two of a round trip.
    pub replies: Vec<Reply>,
}

pub static RECORDINGS: LazyLock<Vec<Recording>> = LazyLock::new(|| {
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("cases");
    let read = |path: &Path| Ok::<_, Problem>(std::fs::read_to_string(path).unwrap());
    let corpus = Corpus::load(&CorpusFile::walk(&folder, read).unwrap(), &[]).unwrap();
    let record = |case: Case| {
        let mut replies = Vec::new();
        let failure = failure(&case, |request| {
            replies.push(ask_oracle(request));
            replies[replies.len() - 1].clone()
        });
        let text = serde_json::to_string(&(&case.id, &case.request)).unwrap();
        failure.is_none().then_some(Recording { case, text, replies })
    };
    // On the oracle's own size of stack, it need not make a new one for each case.
    let recorded = || corpus.cases.into_iter().filter_map(record).collect();
    stacker::grow(xforms_test_runner::STACK_BYTES, recorded)
});

pub fn ask_oracle(request: &Request) -> Reply {
    Oracle::new().answer(request).unwrap()
}

/// Why a processor that answers so does not pass the case.
pub fn failure(case: &Case, answer: impl FnMut(&Request) -> Reply) -> Option<String> {
    let claims: Vec<_> = case.requires.iter().map(String::as_str).collect();
    let hello = Hello::new("scripted", "1", Request::OPS, &claims);
    let result = execute(&mut Scripted(answer), &hello, case);
    (result.verdict != Verdict::Pass).then(|| result.reason.unwrap())
}

impl Recording {
    /// Why a processor that gives these replies in place of the oracle's does not pass.
    pub fn failure_of(&self, replies: Vec<Reply>) -> Option<String> {
        let mut replies = replies.into_iter();
        failure(&self.case, |_| replies.next().unwrap())
    }

    pub fn mentions(&self, words: &[&str]) -> bool {
        words.iter().any(|word| self.text.contains(word))
    }
}

struct Scripted<F>(F);

impl<F: FnMut(&Request) -> Reply> Processor for Scripted<F> {
    fn hello(&mut self) -> Result<Hello, Fault> {
        unreachable!("`execute` is given the answer")
    }

    fn answer(&mut self, request: &Request) -> Result<Reply, Fault> {
        Ok(self.0(request))
    }
}

/// The cases that broke a property, one line each.
#[derive(Default)]
pub struct Findings {
    tried: usize,
    lines: Vec<(String, String)>,
}

impl Findings {
    pub fn note(&mut self, case: &Case, finding: Option<String>) {
        self.tried += 1;
        if self.lines.last().is_none_or(|(id, _)| *id != case.id) {
            self.lines.extend(finding.map(|finding| (case.id.clone(), finding)));
        }
    }

    /// `least` guards against a test that finds nothing because it tried nothing.
    #[track_caller]
    pub fn assert_none(self, least: usize) {
        let lines: Vec<_> = self.lines.iter().map(|(id, line)| format!("{id}: {line}")).collect();
        assert!(lines.is_empty(), "{} cases:\n{}", lines.len(), lines.join("\n"));
        assert!(self.tried >= least, "only {} replies were tried", self.tried);
        println!("{} replies were tried", self.tried);
    }
}
