//! Switches and their cases (9.2).

use super::Controls;
use crate::form::RunningForm;
use crate::form::base::{Element, Occurrence, Result, names};

/// The cases of a switch, which host markup may wrap.
fn cases(parent: Element<'_>) -> Vec<Element<'_>> {
    let within = |child| match child {
        case if Element::is(case, "case") => vec![case],
        host if host.name().is_none() => cases(host),
        _ => Vec::new(),
    };
    parent.children().flat_map(within).collect()
}

impl<'a> Controls<'a> {
    /// The case last toggled to; else the first that says it is selected; else the first.
    pub(super) fn selected_case(&self, switch: Occurrence<'a>) -> Option<Element<'a>> {
        self.cases.get(&switch).copied().or_else(|| {
            let cases = cases(switch.element);
            cases.iter().find(|case| case.flag("selected") == Some(true)).or(cases.first()).copied()
        })
    }

    fn switch_of(&self, case: Occurrence<'a>) -> Option<Occurrence<'a>> {
        let parent = case.element.ancestors().find(|ancestor| ancestor.name().is_some());
        self.locate(parent.filter(|parent| parent.is("switch"))?, case.frame)
    }

    /// Whether a case is the one that its switch shows.
    pub(super) fn is_selected(&mut self, case: Occurrence<'a>) -> bool {
        let Some(switch) = self.switch_of(case) else { return false };
        let Some(selected) = self.selected_case(switch) else { return false };
        self.cases.insert(switch, selected);
        selected == case.element
    }
}

impl<'a> RunningForm<'a> {
    /// 10.6: the selected case is deselected, then the given one is selected.
    pub(crate) fn select_case(&mut self, case: Occurrence<'a>) -> Result {
        let Some(switch) = self.controls.switch_of(case) else { return Ok(()) };
        if let Some(element) = self.controls.selected_case(switch) {
            self.notify(names::DESELECT, Occurrence { element, ..case })?;
        }
        self.controls.cases.insert(switch, case.element);
        self.note_control_change();
        self.refresh(None)?;
        self.notify(names::SELECT, case)
    }
}
