//! Dialogs, whose content is shown only between a `show` and a `hide`.

use super::Controls;
use crate::form::RunningForm;
use crate::form::base::{Occurrence, Result, names};

impl<'a> Controls<'a> {
    pub(super) fn is_closed_dialog(&self, at: Occurrence<'a>) -> bool {
        at.element.is("dialog") && !self.open_dialogs.contains(&at)
    }
}

impl<'a> RunningForm<'a> {
    /// Opens or closes a dialog, and then tells it. One that is not relevant does not open.
    pub(crate) fn set_dialog(&mut self, dialog: Occurrence<'a>, is_open: bool) -> Result {
        let has_changed = if is_open {
            self.controls.is_shown(dialog) && self.controls.open_dialogs.insert(dialog)
        } else {
            self.controls.open_dialogs.remove(&dialog)
        };
        if !has_changed {
            return Ok(());
        }
        self.refresh(None)?;
        self.notify(names::DIALOG_STATE[usize::from(is_open)], dialog)
    }
}
