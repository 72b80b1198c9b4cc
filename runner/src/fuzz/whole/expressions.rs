//! Expressions. All give small whole numbers or booleans, which XPath 1.0 and 2.0 write alike.

use super::author::{Author, Topic};
use super::data::{OUTER, ROWS, Scope, TOTALS, TYPED};

impl Author<'_> {
    /// The numbers that no bind calculates and no repeat affects.
    pub(super) fn inputs(&self) -> Vec<String> {
        let mut terms: Vec<_> = self.nodes.iter().map(|&node| node.to_owned()).collect();
        terms.extend(self.uses(Topic::Notifications).then(|| TYPED.to_owned()));
        terms
    }

    /// The numbers that a bind outside the rows may read, given how many totals it may.
    pub(super) fn model_terms(&self, totals: usize) -> Vec<String> {
        let mut terms = self.inputs();
        terms.extend([format!("count({ROWS})"), format!("count({ROWS}/cell)")]);
        terms.extend(self.sum(&format!("{ROWS}/v")));
        if self.uses(Topic::Calculate) {
            terms.extend(self.sum(&format!("{ROWS}/w")));
            terms.extend(TOTALS[..totals].iter().map(|&total| total.to_owned()));
        }
        terms
    }

    /// The numbers that a control or an action may read.
    pub(super) fn terms(&self, scope: Scope) -> Vec<String> {
        let mut terms = self.model_terms(TOTALS.len());
        terms.extend(self.repeats().iter().map(|id| format!("index('{id}')")));
        terms.extend(self.sum(&format!("{}/v", self.current_row())));
        if scope == Scope::Row {
            terms.extend(["v", "v", "w", "count(cell)"].map(String::from));
        }
        terms
    }

    /// A number from nodes that may all have been deleted.
    pub(super) fn sum(&self, path: &str) -> Option<String> {
        self.uses(Topic::Sums).then(|| format!("sum({path})"))
    }

    /// The row at the repeat's index, or the first in a form with no repeat.
    pub(super) fn current_row(&self) -> String {
        match self.uses(Topic::Repeat) {
            true => format!("{ROWS}[index('{OUTER}')]"),
            false => format!("{ROWS}[1]"),
        }
    }

    pub(super) fn number(&mut self, terms: &[String]) -> String {
        let first = self.choose(terms);
        match self.between(0, 2) {
            0 => first,
            1 => format!("{first} + {}", self.between(1, 3)),
            _ => format!("{first} + {}", self.choose(terms)),
        }
    }

    pub(super) fn condition(&mut self, terms: &[String]) -> String {
        let (term, relation) = (self.choose(terms), self.choose(&["<", ">", ">", "=", "!="]));
        format!("{term} {relation} {}", self.between(1, 3))
    }
}
