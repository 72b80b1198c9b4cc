//! The kinds of input, and whose turn it is.

use fastrand::Rng;

use super::sample::{Generator, Sample};
use super::{form, json, uri, whole};
use crate::protocol::Hello;

/// A kind of generated input.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Kind {
    /// Conversions between JSON and XML.
    Json,
    /// Calls of the URI functions.
    Uri,
    /// Forms that mix the sources of one row of the value-attribute table.
    Precedence,
    /// Whole XForms 1.1 forms, with a user's steps.
    Forms,
}

/// One round. The kinds with more to vary get two turns.
const TURNS: [Kind; 6] =
    [Kind::Json, Kind::Uri, Kind::Forms, Kind::Json, Kind::Precedence, Kind::Forms];

impl Kind {
    /// Every kind.
    pub const ALL: [Self; 4] = [Self::Json, Self::Uri, Self::Precedence, Self::Forms];

    /// Its name on the command line.
    pub fn name(self) -> &'static str {
        match self {
            Self::Json => "json",
            Self::Uri => "uri",
            Self::Precedence => "precedence",
            Self::Forms => "forms",
        }
    }

    /// None if the processor does not claim it, or its ops cannot carry it.
    fn generator(self, hello: &Hello) -> Option<Generator> {
        match self {
            Self::Json => json::generator(hello),
            Self::Uri => uri::generator(hello),
            Self::Precedence => form::generator(hello),
            Self::Forms => whole::generator(hello),
        }
    }
}

/// An endless supply of inputs. Each kind has its own random numbers, so that its inputs are the
/// same whichever other kinds are in use.
pub(super) struct Inputs {
    generators: Vec<(Generator, Rng)>,
    /// Indexes into `generators`, the next first.
    turns: Vec<usize>,
}

impl Inputs {
    /// None if the processor takes none of `kinds`.
    pub(super) fn new(hello: &Hello, kinds: &[Kind], seed: u64) -> Option<Self> {
        let usable = kinds.iter().filter_map(|&kind| Some((kind, kind.generator(hello)?)));
        let (kinds, generators): (Vec<_>, Vec<_>) =
            usable.map(|(kind, generator)| (kind, (generator, Rng::with_seed(seed)))).unzip();
        let turns = TURNS.iter().filter_map(|turn| kinds.iter().position(|kind| kind == turn));
        (!kinds.is_empty()).then(|| Self { generators, turns: turns.collect() })
    }

    pub(super) fn generate(&mut self) -> Box<dyn Sample> {
        let (generate, rng) = &mut self.generators[self.turns[0]];
        self.turns.rotate_left(1);
        generate(rng)
    }
}
