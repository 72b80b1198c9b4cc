//! What the spellings of JSON and of XML have in common.

use fastrand::Rng;

use super::sample::{Openness, one_in};

/// One way to write the same data differently.
pub(super) struct Spelling {
    /// How a finding names it.
    pub(super) name: &'static str,
    /// It is used in one input of this many.
    pub(super) rarity: usize,
    /// The characters that it changes, which an input that uses it then favours.
    pub(super) shown_by: &'static str,
    pub(super) open: Option<Openness>,
}

impl Spelling {
    pub(super) const fn new(name: &'static str, rarity: usize, shown_by: &'static str) -> Self {
        Self { name, rarity, shown_by, open: None }
    }
}

/// The spellings that one input uses.
#[derive(Clone)]
pub(super) struct Spellings(pub(super) Vec<&'static Spelling>);

/// Only every other character is respelt, so that spellings meet inside one text.
pub(super) const ALTERNATING: Spelling = Spelling::new("spellings that alternate", 4, "");

impl Spellings {
    pub(super) fn generate(rng: &mut Rng, all: &'static [Spelling]) -> Self {
        Self(all.iter().filter(|spelling| one_in(rng, spelling.rarity)).collect())
    }

    pub(super) fn has(&self, wanted: &Spelling) -> bool {
        self.0.iter().any(|spelling| spelling.name == wanted.name)
    }

    /// Whether the character at `index` of a text is written in the `wanted` way.
    pub(super) fn has_at(&self, wanted: &Spelling, index: usize) -> bool {
        self.has(wanted) && (index.is_multiple_of(2) || !self.has(&ALTERNATING))
    }

    pub(super) fn favoured_characters(&self) -> Vec<u32> {
        self.0.iter().flat_map(|spelling| spelling.shown_by.chars()).map(u32::from).collect()
    }
}
