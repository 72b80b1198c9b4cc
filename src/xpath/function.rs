//! Functions written outside this module: the XForms library and custom functions.

use std::cell::RefCell;
use std::rc::Rc;

use rustc_hash::FxHashMap;

use super::eval::{Evaluator, Focus};
use super::{Atomic, Error, Expression, Host, Item, Mode, Sequence, Signature, Variables};
use crate::xml::{Namespaces, NodeId, Tree};

type Code = fn(&mut Call, &[Sequence]) -> Result<Sequence, Error>;

/// The code of a custom function. Its arguments and its result are converted to the declared types.
pub(crate) type Body = Box<dyn Fn(&mut Call, &[Sequence]) -> Result<Sequence, Error>>;

/// One arity of a function in the XForms library.
pub(crate) struct Function {
    signature: &'static str,
    pub(super) code: Code,
}

impl Function {
    /// `signature` is written as in XPath, with no prefix on the name:
    /// `uri-host($uri as xs:string?) as xs:string?`. `code` gets arguments of the declared types.
    pub(crate) const fn new(signature: &'static str, code: Code) -> Self {
        Self { signature, code }
    }

    pub(crate) fn signature(&self) -> &'static str {
        self.signature
    }

    /// The parsed signature, if it has this name and arity.
    pub(super) fn matching(&self, local: &str, arity: usize) -> Option<Rc<Signature>> {
        thread_local! {
            static PARSED: RefCell<FxHashMap<&'static str, Rc<Signature>>> = RefCell::default();
        }
        self.signature().strip_prefix(local)?.strip_prefix('(')?;
        let signature = PARSED.with_borrow_mut(|parsed| {
            Rc::clone(parsed.entry(self.signature).or_insert_with(|| {
                let namespaces = Namespaces::default().with_standard_prefixes();
                let signature = Signature::parse(self.signature, &namespaces);
                Rc::new(signature.expect("the library's signatures are well formed"))
            }))
        });
        (signature.parameters.len() == arity).then_some(signature)
    }
}

/// A function that the document declares.
pub(super) struct Custom {
    pub(super) signature: Rc<Signature>,
    pub(super) body: Option<Body>,
}

/// What a function can reach while it runs.
pub(crate) struct Call<'a> {
    pub(super) evaluator: Evaluator<'a>,
    pub(super) focus: &'a Focus,
}

impl<'a> Call<'a> {
    pub(crate) fn tree(&self) -> &Tree {
        self.evaluator.tree
    }

    /// For adding new trees. Existing nodes must not change.
    pub(crate) fn tree_mut(&mut self) -> &mut Tree {
        self.evaluator.tree
    }

    pub(crate) fn host(&self) -> &'a dyn Host {
        self.evaluator.host
    }

    pub(crate) fn mode(&self) -> Mode {
        self.evaluator.mode()
    }

    /// The context item at the call.
    pub(crate) fn context_item(&self) -> Result<Item, Error> {
        self.focus.item().cloned()
    }

    /// The context item that the whole evaluation started with.
    pub(crate) fn current(&self) -> Option<Item> {
        self.evaluator.progress.current.clone()
    }

    /// The namespace of an `xs:QName`; `None` for a value of any other type.
    pub(crate) fn namespace_of(&self, qname: &Atomic) -> Option<String> {
        self.evaluator.engine.builtins.namespace_of(qname)
    }

    /// An item's string. A node is logged as read.
    pub(crate) fn string(&mut self, item: &Item) -> String {
        self.evaluator.read(item);
        item.string(self.tree(), self.mode())
    }

    /// An item's number. A node is logged as read.
    pub(crate) fn number(&mut self, item: &Item) -> f64 {
        self.evaluator.read(item);
        item.number(self.tree(), self.mode())
    }

    /// Logs a node and all that is in it, attributes too, as read.
    pub(crate) fn read_subtree(&mut self, node: NodeId) {
        self.evaluator.read_subtree(node);
    }

    /// Counts work against the evaluation's limit, and fails if that is spent.
    pub(crate) fn charge(&mut self, steps: usize) -> Result<(), Error> {
        self.evaluator.charge(steps)
    }

    /// Evaluates part of a custom function's body, with no context item.
    pub(crate) fn evaluate(
        &mut self,
        body: &Expression,
        variables: &Variables,
    ) -> Result<Sequence, Error> {
        self.evaluator.run(&body.0, variables, &Focus::NONE)
    }
}
