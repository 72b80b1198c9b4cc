//! Deferred updates: rebuild, recalculate, revalidate and refresh (chapter 10).

use super::Model;
use crate::form::Processor;
use crate::form::controls::Occurrence;
use crate::form::events::Event;
use crate::form::halt::Result;

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Stage {
    Rebuild,
    Recalculate,
    Revalidate,
    Refresh,
}

impl Stage {
    pub(crate) const ALL: [Self; 4] =
        [Self::Rebuild, Self::Recalculate, Self::Revalidate, Self::Refresh];

    fn event(self) -> &'static str {
        ["xforms-rebuild", "xforms-recalculate", "xforms-revalidate", "xforms-refresh"]
            [self as usize]
    }

    /// The stage of the action with this name, or of the event with `xforms-` before it.
    pub(crate) fn named(name: &str) -> Option<Self> {
        Self::ALL.into_iter().find(|stage| stage.event().strip_prefix("xforms-") == Some(name))
    }
}

impl Model<'_> {
    /// Sets the flag of a stage and of those after it.
    pub(crate) fn defer(&mut self, first: Stage) {
        self.pending[first as usize..].fill(true);
    }

    /// Whether controls may show this model's data without waiting for its own refresh.
    pub(crate) fn is_settled(&self) -> bool {
        !self.is_updating && !self.pending.contains(&true)
    }
}

impl<'a> Processor<'a> {
    /// Dispatches the event of each flag that is set, until none is.
    ///
    /// The handlers of those events end in an update of their own, which leaves alone a model
    /// whose event is still on its way: its later stages must not overtake that one.
    pub(crate) fn update(&mut self) -> Result {
        while !self.ending {
            if let Some((model, stage)) = self.next_stage() {
                self.announce_stage(model, stage)?;
            } else if self.controls.are_outdated && self.models.iter().all(Model::is_settled) {
                self.refresh(None)?;
            } else {
                break;
            }
        }
        Ok(())
    }

    fn next_stage(&self) -> Option<(usize, Stage)> {
        Stage::ALL.into_iter().find_map(|stage| {
            let is_due = |model: &Model<'_>| model.pending[stage as usize] && !model.is_updating;
            Some((self.models.iter().position(is_due)?, stage))
        })
    }

    /// Dispatches the event of one stage, and performs the stage unless it is cancelled.
    pub(super) fn announce_stage(&mut self, model: usize, stage: Stage) -> Result {
        let state = &mut self.models[model];
        state.pending[stage as usize] = false;
        let was_updating = std::mem::replace(&mut state.is_updating, true);
        let event = Event::new(stage.event(), Occurrence::outermost(state.element));
        let proceeds = self.propagate(event)?;
        self.models[model].is_updating = was_updating;
        if proceeds { self.perform(model, stage) } else { Ok(()) }
    }

    /// Performs one stage without its event, and clears its flag.
    pub(crate) fn perform(&mut self, model: usize, stage: Stage) -> Result {
        match stage {
            Stage::Rebuild => self.rebuild(model)?,
            Stage::Recalculate => {
                self.recalculate(model)?;
                // With no refresh to come, the controls would never show the result.
                self.controls.are_outdated |= !self.models[model].pending[Stage::Refresh as usize];
            }
            Stage::Revalidate => self.models[model].is_validated = true,
            Stage::Refresh => {
                // Cleared first, as the handlers of its notifications may ask for another.
                self.models[model].pending[stage as usize] = false;
                return self.refresh(Some(model));
            }
        }
        self.models[model].pending[stage as usize] = false;
        Ok(())
    }

    /// 11.2: a submission first performs the rebuild and recalculation that are due.
    pub(crate) fn compute_if_due(&mut self, model: usize) -> Result {
        for stage in [Stage::Rebuild, Stage::Recalculate] {
            if self.models[model].pending[stage as usize] {
                self.perform(model, stage)?;
            }
        }
        Ok(())
    }

    /// Rebuilds, recalculates and revalidates without events, and leaves nothing pending.
    pub(crate) fn compute_silently(&mut self, model: usize) -> Result {
        Stage::ALL[..3].iter().try_for_each(|&stage| self.perform(model, stage))?;
        self.models[model].pending = [false; 4];
        Ok(())
    }

    /// A repeat's index or a switch's case has changed: whatever uses it is due again (7.7.5).
    pub(crate) fn note_control_change(&mut self) {
        self.controls.are_outdated = true;
        for model in &mut self.models {
            if model.binds.select_from_controls {
                model.binds.are_stale = true;
                model.defer(Stage::Rebuild);
            } else if model.computes_from_controls {
                model.defer(Stage::Recalculate);
            }
        }
    }
}
