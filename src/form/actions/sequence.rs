//! The `action` element: other actions in turn (10.1), or a script.

use crate::form::RunningForm;
use crate::form::base::{Element, Halt, Result, Scope};
use crate::functions::custom;
use crate::xpath::Sequence;

/// The work that starting the JavaScript engine counts as.
const SCRIPT_WORK: usize = 10_000;

impl<'a> RunningForm<'a> {
    pub(super) fn run_sequence(&mut self, action: Element<'a>, scope: &Scope) -> Result {
        match (action.token("type"), action.child("param")) {
            (Some(language), _) if custom::is_javascript(language) => {
                return self.run_script(action, scope);
            }
            (Some(language), _) => {
                return Err(Halt::unsupported(action, format_args!("type={language:?}")));
            }
            (None, Some(param)) => return Err(Halt::unsupported(param, "param without a script")),
            (None, None) => {}
        }
        self.with_locals(|form| {
            for child in action.children() {
                if child.is("var") {
                    form.set_local(child, scope.frame)?;
                } else if child.is_action() {
                    form.nested(child, |form| form.execute(child, scope.frame))?;
                }
            }
            Ok(())
        })
    }

    /// The children called `kind`, each as its name and its value.
    pub(super) fn named_values(
        &mut self,
        action: Element<'a>,
        kind: &'static str,
        scope: &Scope,
    ) -> Result<Vec<(String, Sequence)>> {
        let named = action.named(kind).map(|child| {
            let name = child.token("name").ok_or_else(|| Halt::binding(child, "it has no name"))?;
            Ok((name.to_owned(), self.named_value(child, scope, None)?))
        });
        named.collect()
    }

    /// The action's text runs with each `param` as a variable, and its alerts are messages.
    fn run_script(&mut self, action: Element<'a>, scope: &Scope) -> Result {
        self.charge(action, SCRIPT_WORK)?;
        let parameters = self.named_values(action, "param", scope)?;
        let alerts =
            custom::run_script(self.expressions.engine(), &action.text(), &parameters, &self.tree)
                .map_err(|e| {
                    Halt::if_grave(action, &e).unwrap_or_else(|| Halt::binding(action, e))
                })?;
        alerts.into_iter().try_for_each(|alert| self.show_message(action, alert))
    }
}
