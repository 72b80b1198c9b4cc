//! Views of results files. The same results and corpus always give the same bytes.

mod caveat;
mod column;
mod failure;
mod junit;

use std::borrow::Cow;

use crate::corpus::Corpus;
use crate::results::Results;
use crate::visible::{clipped, visible};
use column::Column;

pub use junit::junit;

/// The most characters shown of a name, a version or an id.
const LONGEST_NAME: usize = 200;
/// The most characters shown of a reason or a note.
const LONGEST_REMARK: usize = 600;

/// The results of some processors, beside the corpus that gives their rules.
pub struct Report<'a> {
    corpus: &'a Corpus,
    columns: Vec<Column>,
}

impl<'a> Report<'a> {
    /// A report with a column for each of `runs`, in that order.
    pub fn new(corpus: &'a Corpus, runs: Vec<Results>) -> Self {
        let digest = corpus.digest();
        let mut columns = Vec::new();
        for results in runs {
            columns.push(Column::new(results, corpus, &digest, &columns));
        }
        Self { corpus, columns }
    }
}

/// A name from a results file, as one short line with nothing invisible in it.
fn name(text: &str) -> String {
    one_line(clipped(text, LONGEST_NAME))
}

/// The same for a sentence.
fn remark(text: &str) -> String {
    one_line(clipped(text, LONGEST_REMARK))
}

fn one_line(text: Cow<'_, str>) -> String {
    visible(&text).into_owned()
}
