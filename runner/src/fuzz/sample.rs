//! What every kind of generated input can do.

use std::collections::BTreeSet;

use fastrand::Rng;

use crate::Processor;
use crate::protocol::{Reply, Request};

/// The id, or the folder, of the open rule in the built-in corpus that an answer rests on.
pub(super) type Openness = &'static str;

pub(super) type Generator = Box<dyn Fn(&mut Rng) -> Box<dyn Sample>>;

/// A generated input that keeps its structure, so that it can shrink.
pub(super) trait Sample {
    fn request(&self, oracle: &mut dyn Processor) -> Request;

    /// Inputs that are each one step simpler, the biggest steps first.
    fn smaller(&self) -> Vec<Box<dyn Sample>>;

    /// Whether it may be put to a processor. A step of shrinking can lead out of bounds.
    fn is_in_bounds(&self) -> bool {
        true
    }

    /// Whether it is a form that is judged by its data, and not by headers and media types.
    fn is_about_data(&self) -> bool {
        false
    }

    /// All that sets it apart from the plainest input of its kind.
    fn traits(&self) -> BTreeSet<String>;

    /// The open rule behind the oracle's reply `right`. In doubt, a finding is open.
    fn openness(&self, right: &Reply) -> Option<Openness>;

    /// The start of its id: the topic's folder and a word or two.
    fn name(&self) -> String;

    fn source(&self) -> String;

    fn requires(&self) -> Vec<String>;
}

/// One of `choices`. Draws are 32 bits wide, so that a seed means the same on every machine.
pub(super) fn pick<T: Copy>(rng: &mut Rng, choices: &[T]) -> T {
    choices[below(rng, choices.len())]
}

pub(super) fn below(rng: &mut Rng, bound: usize) -> usize {
    rng.u32(..bound as u32) as usize
}

pub(super) fn one_in(rng: &mut Rng, chances: usize) -> bool {
    below(rng, chances) == 0
}

/// Up to `most` things from `make`.
pub(super) fn some<T>(rng: &mut Rng, most: usize, mut make: impl FnMut(&mut Rng) -> T) -> Vec<T> {
    (0..below(rng, most + 1)).map(|_| make(rng)).collect()
}

pub(super) fn shuffle<T>(rng: &mut Rng, list: &mut [T]) {
    for last in 1..list.len() {
        list.swap(last, below(rng, last + 1));
    }
}

/// The list without each item in turn, then with each item replaced by its `simpler` ones.
pub(super) fn smaller_lists<T: Clone>(list: &[T], simpler: impl Fn(&T) -> Vec<T>) -> Vec<Vec<T>> {
    let splice = |at: usize, item: &[T]| [&list[..at], item, &list[at + 1..]].concat();
    let shorter = (0..list.len()).map(|at| splice(at, &[]));
    let plainer = list
        .iter()
        .enumerate()
        .flat_map(|(at, item)| simpler(item).into_iter().map(move |item| splice(at, &[item])));
    shorter.chain(plainer).collect()
}

pub(super) fn boxed<S: Sample + 'static>(samples: Vec<S>) -> Vec<Box<dyn Sample>> {
    samples.into_iter().map(|sample| Box::new(sample) as Box<dyn Sample>).collect()
}
