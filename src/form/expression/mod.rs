//! Evaluating the expressions of a form, each in its context (chapter 7).

mod binding;
mod host;
mod scope;
mod template;
mod value;
mod variables;

use std::cell::Cell;
use std::rc::Rc;
use std::time::Duration;

use rustc_hash::FxHashMap;

use self::host::{Consulted, FormHost};
pub(crate) use self::value::normalize_space;
use super::RunningForm;
use super::base::{Element, Halt, Interface, Result, Scope};
use super::budget::VISIT;
use super::model::Models;
use super::page::Ground;
use crate::functions::{self, custom};
use crate::xml::{NodeKind, Tree};
use crate::xpath::{self, Context, Engine, Expression, Mode, References, Sequence, Variables};

/// The value of an expression, or an error whose meaning the caller decides.
pub(crate) type Attempt = std::result::Result<Sequence, xpath::Error>;

/// XPath's error for a `/` in a tree that has no document node.
const NO_DOCUMENT: &str = "XPDY0050";

/// Where an expression stands: an element, its attribute, and the offset in a template.
type Site<'a> = (Element<'a>, &'static str, usize);

struct Compiled<'a> {
    expression: Expression,
    /// The `var` elements that it may use, outermost first.
    variables: Vec<Element<'a>>,
}

pub(crate) struct Expressions<'a> {
    engine: Engine,
    compiled: FxHashMap<Site<'a>, Rc<Compiled<'a>>>,
    /// The variables of the running actions, the innermost last.
    locals: Vec<(Element<'a>, Sequence)>,
    /// The running actions that iterate, each with its present item's scope; the innermost last.
    iterations: Vec<(Element<'a>, Option<Scope>)>,
    /// The properties of the events being dispatched, the innermost last.
    events: Vec<Vec<(String, Sequence)>>,
    /// How far waiting has moved the form's clock.
    waited: Duration,
    consulted: Cell<Consulted>,
}

impl Expressions<'_> {
    pub(crate) fn new(mode: Mode) -> Self {
        Self {
            engine: Engine::new(mode, functions::LIBRARY),
            compiled: FxHashMap::default(),
            locals: Vec::new(),
            iterations: Vec::new(),
            events: Vec::new(),
            waited: Duration::ZERO,
            consulted: Cell::default(),
        }
    }

    pub(crate) fn engine(&self) -> &Engine {
        &self.engine
    }

    /// `event()` gives these properties until [`Self::leave_event`].
    pub(crate) fn enter_event(&mut self, properties: Vec<(String, Sequence)>) {
        self.events.push(properties);
    }

    pub(crate) fn leave_event(&mut self) {
        self.events.pop();
    }

    pub(crate) fn set_waited(&mut self, waited: Duration) {
        self.waited = waited;
    }
}

/// What evaluation needs of the layers above it.
pub(crate) trait Surroundings<'a> {
    fn interface(&self) -> &dyn Interface<'a>;

    fn parts(&mut self) -> Parts<'_, 'a>;

    /// Evaluates the controls' bindings if nodes have come or gone, and says whether it did.
    fn rebind(&mut self) -> Result<bool>;
}

/// All that one evaluation borrows at once.
pub(crate) struct Parts<'p, 'a> {
    pub(crate) interface: &'p dyn Interface<'a>,
    pub(crate) models: &'p Models<'a>,
    pub(crate) expressions: &'p Expressions<'a>,
    pub(crate) tree: &'p mut Tree,
}

impl<'a> RunningForm<'a> {
    pub(crate) fn declare_functions(&mut self) -> Result {
        let models: Vec<_> = self.page.models.iter().map(|model| model.node()).collect();
        custom::declare(&mut self.expressions.engine, &models).map_err(|fault| {
            let at = self.page.element(fault.element);
            Halt::if_grave(at, &fault.error).unwrap_or_else(|| Halt::compute(at, fault.error))
        })
    }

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
        references: Option<&mut References>,
    ) -> Result<Attempt> {
        let text = element.attribute(attribute).unwrap_or_default();
        self.attempt_at((element, attribute, 0), text, scope, references)
    }

    fn attempt_at(
        &mut self,
        site: Site<'a>,
        text: &str,
        scope: &Scope,
        mut references: Option<&mut References>,
    ) -> Result<Attempt> {
        let element = site.0;
        self.charge(element, VISIT + self.models.instances(scope.model).len() / VISIT)?;
        let attempt = match self.compile(site, text) {
            Ok(compiled) => {
                let variables = self.variables(&compiled.variables, scope, &mut references)?;
                self.run_current(element, &compiled.expression, scope, &variables, references)?
            }
            Err(error) => Err(error),
        };
        let grave = attempt.as_ref().err().and_then(|error| Halt::if_grave(element, error));
        grave.map_or(Ok(attempt), Err)
    }

    /// Evaluates an expression that is no part of the form, as if it were in the first model, and
    /// says in which mode. One that needs XPath 2.0 gets it from a form that states no version,
    /// without changing that form's own rules.
    pub(crate) fn evaluate_outside(&mut self, text: &str) -> Result<(Attempt, Mode)> {
        let (model, scope) = (self.page.models[0], self.default_scope(0));
        let namespaces = model.namespaces().with_standard_prefixes();
        let visible = variables::mentioned(model.named("var"), text);
        let variables = self.variables(&visible, &scope, &mut None)?;
        let is_beyond = !self.page.rules.is_2_0()
            && matches!(self.page.rules.ground, Ground::Default)
            && xpath::needs_xpath2(text, &namespaces, functions::LIBRARY);
        let own = is_beyond.then(|| {
            let newer = Engine::new(Mode::XPath2, functions::LIBRARY);
            std::mem::replace(&mut self.expressions.engine, newer)
        });
        let mode = self.expressions.engine.mode();
        let compiled = self.expressions.engine.compile(text, &namespaces);
        let attempt =
            compiled.and_then(|expression| self.run(model, &expression, &scope, &variables, None));
        if let Some(own) = own {
            self.expressions.engine = own;
        }
        Ok((attempt, mode))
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
        site: Site<'a>,
        text: &str,
    ) -> std::result::Result<Rc<Compiled<'a>>, xpath::Error> {
        if let Some(compiled) = self.expressions.compiled.get(&site) {
            return Ok(Rc::clone(compiled));
        }
        let element = site.0;
        let visible = text.contains('$').then(|| variables::visible(self.page, element));
        let compiled = Rc::new(Compiled {
            expression: self.expressions.engine.compile(text, &element.namespaces())?,
            variables: variables::mentioned(visible.unwrap_or_default(), text),
        });
        self.expressions.compiled.insert(site, Rc::clone(&compiled));
        Ok(compiled)
    }

    /// Runs an expression, and runs it again if it met something that an action had left behind.
    fn run_current(
        &mut self,
        holder: Element<'a>,
        expression: &Expression,
        scope: &Scope,
        variables: &Variables,
        mut references: Option<&mut References>,
    ) -> Result<Attempt> {
        let (attempt, consulted) = self.watching(|form| {
            form.run(holder, expression, scope, variables, references.as_deref_mut())
        });
        // 9.3.3: index() follows an insert or a delete at once.
        if consulted.controls && self.rebind()? {
            return Ok(self.run(holder, expression, scope, variables, references));
        }
        // An action that has deleted its own context can still use absolute paths.
        let is_deleted = |node| self.tree.kind(self.tree.root(node)) != NodeKind::Document;
        let lacks_document = attempt.as_ref().is_err_and(|error| error.code() == NO_DOCUMENT);
        if lacks_document && scope.node().is_some_and(is_deleted) {
            let scope = Scope { frame: scope.frame, ..self.default_scope(scope.model) };
            return Ok(self.run(holder, expression, &scope, variables, references));
        }
        Ok(attempt)
    }

    fn run(
        &mut self,
        holder: Element<'a>,
        expression: &Expression,
        scope: &Scope,
        variables: &Variables,
        references: Option<&mut References>,
    ) -> Attempt {
        let page = self.page;
        let Parts { interface, models, expressions, tree } = self.parts();
        let instances = models.instances(scope.model).iter();
        let roots = instances.map(|instance| instance.root(tree)).collect();
        let host = FormHost { roots, page, models, interface, expressions, holder, scope };
        let Scope { item, position, size, .. } = scope.clone();
        let context = Context { tree, host: &host, item, position, size, variables, references };
        expressions.engine.evaluate(expression, context)
    }
}
