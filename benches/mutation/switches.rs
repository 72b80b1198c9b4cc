//! The switches that the mutants wait behind. Only the scratch copy of the crate has this module.

use std::sync::atomic::Ordering::Relaxed;
use std::sync::atomic::{AtomicBool, AtomicUsize};

const MAX_SWITCHES: usize = 1 << 14;

static ACTIVE: AtomicUsize = AtomicUsize::new(0);
static REACHED: [AtomicBool; MAX_SWITCHES] = [const { AtomicBool::new(false) }; MAX_SWITCHES];

/// Turns one switch on, or with 0 none.
pub fn activate(switch: usize) {
    ACTIVE.store(switch, Relaxed);
}

/// The switches that were read, while none was on, since the last call.
pub fn take_reached() -> Vec<usize> {
    (0..MAX_SWITCHES).filter(|&switch| REACHED[switch].swap(false, Relaxed)).collect()
}

pub(crate) fn on(switch: usize) -> bool {
    let active = ACTIVE.load(Relaxed);
    if active == 0 {
        REACHED[switch].store(true, Relaxed);
    }
    active == switch
}

/// The one of these that is on, or 0.
pub(crate) fn among(switches: &[usize]) -> usize {
    match switches {
        [] => 0,
        [first, ..] if on(*first) => *first,
        [_, rest @ ..] => among(rest),
    }
}
