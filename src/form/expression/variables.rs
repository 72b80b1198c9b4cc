//! `var`: a variable is seen by the elements after it and by their descendants.
//!
//! Among actions it is evaluated in its turn, and among controls at each refresh. A model's
//! variables are seen by the controls too, and are evaluated whenever they are used, so that a
//! computation depends on what they read.

use super::Surroundings;
use crate::form::RunningForm;
use crate::form::base::{Element, FrameId, Halt, Result, Scope};
use crate::form::page::Page;
use crate::xpath::{References, Sequence, Variables};

/// The `var` elements that `element` sees, outermost first.
pub(super) fn visible<'a>(page: &Page<'a>, element: Element<'a>) -> Vec<Element<'a>> {
    let before = element.ancestors_or_self().flat_map(Element::preceding_siblings);
    let mut nearest_first: Vec<_> = before.filter(|sibling| sibling.is("var")).collect();
    let models = page.models.iter().filter(|_| page.model_around(element).is_none());
    let mut found: Vec<_> = models.flat_map(|model| model.named("var")).collect();
    nearest_first.reverse();
    found.append(&mut nearest_first);
    found
}

/// Those of `variables` whose names follow a `$` in an expression.
pub(super) fn mentioned<'a>(
    variables: impl IntoIterator<Item = Element<'a>>,
    text: &str,
) -> Vec<Element<'a>> {
    let is_mentioned = |name: &str| {
        let local = name.rsplit(':').next().unwrap_or(name);
        text.split('$').skip(1).any(|rest| rest.contains(local))
    };
    variables
        .into_iter()
        .filter(|variable| variable.token("name").is_some_and(is_mentioned))
        .collect()
}

impl<'a> RunningForm<'a> {
    pub(super) fn variables(
        &mut self,
        elements: &[Element<'a>],
        scope: &Scope,
        references: &mut Option<&mut References>,
    ) -> Result<Variables> {
        let mut variables = Variables::default();
        for &element in elements {
            let written = element.token("name").unwrap_or_default();
            let Some(name) = element.namespaces().resolve(written) else {
                return Err(Halt::binding(element, format_args!("{written:?} is no QName")));
            };
            let value = match self.kept_value(element, scope) {
                Some(value) => value,
                None => self.nested(element, |form| {
                    let outer = form.scope_around(element, scope.frame)?;
                    form.named_value(element, &outer, references.as_deref_mut())
                })?,
            };
            variables = variables.with(name, value);
        }
        Ok(variables)
    }

    /// Runs `work`, and forgets the variables that it sets.
    pub(crate) fn with_locals(&mut self, work: impl FnOnce(&mut Self) -> Result) -> Result {
        let outer = self.expressions.locals.len();
        work(self)?;
        self.expressions.locals.truncate(outer);
        Ok(())
    }

    /// Evaluates a `var` among actions, for the actions after it.
    pub(crate) fn set_local(&mut self, variable: Element<'a>, frame: FrameId) -> Result {
        let outer = self.scope_around(variable, frame)?;
        let value = self.named_value(variable, &outer, None)?;
        self.expressions.locals.push((variable, value));
        Ok(())
    }

    fn kept_value(&self, variable: Element<'a>, scope: &Scope) -> Option<Sequence> {
        let local = self.expressions.locals.iter().rev().find(|local| local.0 == variable);
        let among_controls = || self.interface().value_of(variable, scope.frame);
        local.map(|local| &local.1).or_else(among_controls).cloned()
    }
}
