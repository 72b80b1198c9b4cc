//! A running form: the state of each part, which that part's folder alone can see into.

use xforms_test_runner::protocol::Entry;

use super::base::{Interface, Result};
use super::budget::Budget;
use super::controls::Controls;
use super::events::Events;
use super::expression::{Expressions, Parts, Surroundings};
use super::model::Models;
use super::page::Page;
use super::resources::Resources;
use super::submission::Submissions;
use crate::xml::Tree;

pub(crate) struct RunningForm<'a> {
    pub(super) page: &'a Page<'a>,
    pub(super) resources: &'a dyn Resources,
    /// The data of every instance.
    pub(super) tree: Tree,
    pub(super) budget: Budget,
    pub(super) trace: Vec<Entry>,
    /// The form has stopped, and the handlers of its last event are running.
    pub(super) is_ending: bool,
    pub(super) expressions: Expressions<'a>,
    pub(super) models: Models<'a>,
    pub(super) controls: Controls<'a>,
    pub(super) events: Events<'a>,
    pub(super) submissions: Submissions<'a>,
}

impl<'a> RunningForm<'a> {
    pub(super) fn new(page: &'a Page<'a>, resources: &'a dyn Resources) -> Self {
        Self {
            page,
            resources,
            tree: Tree::default(),
            budget: Budget::default(),
            trace: Vec::new(),
            is_ending: false,
            expressions: Expressions::new(page.mode),
            models: Models::new(&page.models),
            controls: Controls::default(),
            events: Events::default(),
            submissions: Submissions::default(),
        }
    }
}

impl<'a> Surroundings<'a> for RunningForm<'a> {
    fn interface(&self) -> &dyn Interface<'a> {
        &self.controls
    }

    fn parts(&mut self) -> Parts<'_, 'a> {
        let Self { controls, models, expressions, tree, .. } = self;
        Parts { interface: controls, models, expressions, tree }
    }

    fn rebind(&mut self) -> Result<bool> {
        self.catch_up()
    }
}
