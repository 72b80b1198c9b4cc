//! The user interface, without its rendering (chapters 8 and 9).
//!
//! An element inside a repeat occurs once in each repeat item. Such an item is a frame, and all
//! state is kept by [`Occurrence`]: an element in a frame.

mod bind;
mod focus;
mod frames;
mod refresh;
mod repeat;
mod select;
mod switch;
mod view;

use rustc_hash::{FxHashMap, FxHashSet};

use self::frames::Frame;
pub(crate) use self::frames::{FrameId, Occurrence};
use self::repeat::Repeat;
pub(crate) use self::repeat::start_index;
use self::view::View;
use super::expression::Scope;
use super::page::Element;
use crate::xml::NodeId;
use crate::xpath::Sequence;

/// One occurrence of a control, or of a part of one such as a case, an item or a label.
pub(crate) struct Control<'a> {
    /// The context of its children: what it is bound to, if it has a binding.
    pub(crate) scope: Scope,
    is_bound: bool,
    pub(crate) is_relevant: bool,
    /// What it showed at its last refresh.
    view: Option<Box<View<'a>>>,
}

impl Control<'_> {
    /// The node that it is bound to.
    pub(crate) fn node(&self) -> Option<NodeId> {
        self.scope.node().filter(|_| self.is_bound)
    }
}

#[derive(Default)]
pub(crate) struct Controls<'a> {
    /// The user interface has been constructed.
    pub(crate) exist: bool,
    /// Nodes have come or gone since the bindings were evaluated.
    pub(crate) are_stale: bool,
    /// What they show may have changed, though no model is due for a refresh.
    pub(crate) are_outdated: bool,
    /// The nodes inserted since the last refresh, to which repeat indexes move.
    pub(crate) inserted: FxHashSet<NodeId>,
    pub(crate) focus: Option<Occurrence<'a>>,
    pub(crate) variables: FxHashMap<Occurrence<'a>, Sequence>,
    states: FxHashMap<Occurrence<'a>, Control<'a>>,
    repeats: FxHashMap<Occurrence<'a>, Repeat>,
    /// The selected case of each switch.
    cases: FxHashMap<Occurrence<'a>, Element<'a>>,
    frames: FxHashMap<FrameId, Frame<'a>>,
    last_frame: FrameId,
    has_dead_frames: bool,
    /// The controls and cases, in document order.
    order: Vec<Occurrence<'a>>,
}

impl<'a> Controls<'a> {
    pub(crate) fn len(&self) -> usize {
        self.states.len() + self.frames.len()
    }

    pub(crate) fn get(&self, at: Occurrence<'a>) -> Option<&Control<'a>> {
        self.states.get(&at)
    }

    /// The relevant controls and cases, in document order.
    pub(crate) fn shown(&self) -> impl Iterator<Item = Occurrence<'a>> {
        let is_shown = |&at: &Occurrence<'a>| self.get(at).is_some_and(|found| found.is_relevant);
        self.order.iter().copied().filter(is_shown)
    }
}
