//! Evaluating the expressions of a form, each in its context (chapter 7).

mod binding;
mod host;
mod scope;
mod value;
mod variables;

use std::cell::Cell;
use std::rc::Rc;

use rustc_hash::FxHashMap;

pub(crate) use self::host::Consulted;
use self::host::FormHost;
pub(crate) use self::scope::Scope;
pub(crate) use self::value::normalize_space;
use super::Processor;
use super::budget::VISIT;
use super::halt::{Halt, Result};
use super::page::Element;
use crate::xml::NodeKind;
use crate::xpath::{self, Context, Expression, References, Sequence, Variables};

/// The value of an expression, or an error whose meaning the caller decides.
pub(crate) type Attempt = std::result::Result<Sequence, xpath::Error>;

/// XPath's error for a `/` in a tree that has no document node.
const NO_DOCUMENT: &str = "XPDY0050";

struct Compiled<'a> {
    expression: Expression,
    /// The `var` elements that it may use, outermost first.
    variables: Vec<Element<'a>>,
}

#[derive(Default)]
pub(crate) struct Expressions<'a> {
    compiled: FxHashMap<(Element<'a>, &'static str), Rc<Compiled<'a>>>,
    /// The variables of the running actions, the innermost last.
    pub(crate) locals: Vec<(Element<'a>, Sequence)>,
    consulted: Cell<Consulted>,
}

impl Halt {
    /// The halt for an error that no form may swallow: a limit, or something unsupported.
    pub(crate) fn if_grave(at: Element<'_>, error: &xpath::Error) -> Option<Self> {
        if error.is_limit() {
            Some(Self::limit(at, error))
        } else {
            error.is_unsupported().then(|| Self::Unsupported(at.blame(error)))
        }
    }
}

impl<'a> Processor<'a> {
    /// Evaluates an attribute whose failure is a binding exception.
    pub(crate) fn evaluate(
        &mut self,
        element: Element<'a>,
        attribute: &'static str,
        scope: &Scope,
    ) -> Result<Sequence> {
        self.attempt(element, attribute, scope, None)?
            .map_err(|error| Halt::binding(element, format_args!("@{attribute}: {error}")))
    }

    /// Evaluates an attribute, adding the nodes that it uses to `references`.
    pub(crate) fn attempt(
        &mut self,
        element: Element<'a>,
        attribute: &'static str,
        scope: &Scope,
        mut references: Option<&mut References>,
    ) -> Result<Attempt> {
        self.charge(element, VISIT + self.models[scope.model].instances.len() / VISIT)?;
        let attempt = match self.compile(element, attribute) {
            Ok(compiled) => {
                let variables = self.variables(&compiled.variables, scope, &mut references)?;
                self.run_current(&compiled.expression, scope, &variables, references)?
            }
            Err(error) => Err(error),
        };
        let grave = attempt.as_ref().err().and_then(|error| Halt::if_grave(element, error));
        grave.map_or(Ok(attempt), Err)
    }

    /// Evaluates an expression that is no part of the form, as if it were in the first model.
    pub(crate) fn evaluate_outside(&mut self, text: &str) -> Result<Attempt> {
        let (model, scope) = (self.models[0].element, self.default_scope(0));
        let visible = variables::mentioned(model.named("var"), text);
        let variables = self.variables(&visible, &scope, &mut None)?;
        let compiled = self.engine.compile(text, &model.namespaces().with_standard_prefixes());
        Ok(compiled.and_then(|expression| self.run(&expression, &scope, &variables, None)))
    }

    /// Runs `work`, and says what its expressions consulted besides instance data.
    pub(crate) fn watching<T>(&mut self, work: impl FnOnce(&mut Self) -> T) -> (T, Consulted) {
        let before = self.expressions.consulted.take();
        let outcome = work(self);
        let during = self.expressions.consulted.get();
        self.expressions.consulted.set(before | during);
        (outcome, during)
    }

    fn compile(
        &mut self,
        element: Element<'a>,
        attribute: &'static str,
    ) -> std::result::Result<Rc<Compiled<'a>>, xpath::Error> {
        if let Some(compiled) = self.expressions.compiled.get(&(element, attribute)) {
            return Ok(Rc::clone(compiled));
        }
        let text = element.attribute(attribute).unwrap_or_default();
        let visible = text.contains('$').then(|| variables::visible(self.page, element));
        let compiled = Rc::new(Compiled {
            expression: self.engine.compile(text, &element.namespaces())?,
            variables: variables::mentioned(visible.unwrap_or_default(), text),
        });
        self.expressions.compiled.insert((element, attribute), Rc::clone(&compiled));
        Ok(compiled)
    }

    /// Runs an expression, and runs it again if it met something that an action had left behind.
    fn run_current(
        &mut self,
        expression: &Expression,
        scope: &Scope,
        variables: &Variables,
        mut references: Option<&mut References>,
    ) -> Result<Attempt> {
        let (attempt, consulted) =
            self.watching(|form| form.run(expression, scope, variables, references.as_deref_mut()));
        // 9.3.3: index() follows an insert or a delete at once.
        if consulted.controls && self.controls.are_stale {
            self.catch_up()?;
            return Ok(self.run(expression, scope, variables, references));
        }
        // An action that has deleted its own context can still use absolute paths.
        let is_deleted = |node| self.tree.kind(self.tree.root(node)) != NodeKind::Document;
        let lacks_document = attempt.as_ref().is_err_and(|error| error.code() == NO_DOCUMENT);
        if lacks_document && scope.node().is_some_and(is_deleted) {
            let scope = Scope { frame: scope.frame, ..self.default_scope(scope.model) };
            return Ok(self.run(expression, &scope, variables, references));
        }
        Ok(attempt)
    }

    fn run(
        &mut self,
        expression: &Expression,
        scope: &Scope,
        variables: &Variables,
        references: Option<&mut References>,
    ) -> Attempt {
        let roots = self.models[scope.model].instances.iter();
        let host = FormHost {
            roots: roots.map(|instance| self.tree.root_element(instance.document)).collect(),
            page: self.page,
            models: &self.models,
            controls: &self.controls,
            event: self.events.last(),
            clock: &self.clock,
            scope,
            consulted: &self.expressions.consulted,
        };
        let Scope { position, size, .. } = *scope;
        let (tree, item) = (&mut self.tree, scope.item.clone());
        let context = Context { tree, host: &host, item, position, size, variables, references };
        self.engine.evaluate(expression, context)
    }
}
