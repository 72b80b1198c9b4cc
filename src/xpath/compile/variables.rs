//! Giving each variable a slot.

use rustc_hash::FxHashMap;
use xsd_schema::xpath::AstNodeId;
use xsd_schema::xpath::ast::ForBinding;

use super::{Compiler, expand};
use crate::xml::Name;
use crate::xpath::Error;
use crate::xpath::expr::{Binder, Expr, FreeVariable, Kind};

#[derive(Default)]
pub(super) struct Scope {
    pub(super) slots: usize,
    pub(super) free: Vec<FreeVariable>,
    free_slots: FxHashMap<Name, usize>,
    /// The variables bound around the part being compiled, innermost last.
    bound: Vec<(Name, usize)>,
}

impl Scope {
    /// The slot of the innermost variable called `name`; a free one if the expression binds none.
    pub(super) fn slot_of(&mut self, name: Name, offset: usize) -> usize {
        let bound = self.bound.iter().rev().find(|known| known.0 == name).map(|known| &known.1);
        if let Some(&slot) = bound.or_else(|| self.free_slots.get(&name)) {
            return slot;
        }
        let slot = self.new_slot();
        self.free_slots.insert(name.clone(), slot);
        self.free.push(FreeVariable { name, slot, offset });
        slot
    }

    fn new_slot(&mut self) -> usize {
        self.slots += 1;
        self.slots - 1
    }
}

impl Compiler<'_> {
    /// `for $a in A, $b in B return R` means `for $a in A return for $b in B return R`, and so
    /// for `let`, `some` and `every`.
    pub(super) fn bindings(
        &mut self,
        binder: Binder,
        bindings: &[ForBinding],
        body: AstNodeId,
        offset: usize,
    ) -> Result<Expr, Error> {
        let Some((first, others)) = bindings.split_first() else { return self.expr(body, offset) };
        let place = |error: Error| error.at(self.text, self.syntax.start(first.span));
        if self.syntax.is_assignment(first.span) != (binder == Binder::Let) {
            let expected = if binder == Binder::Let { ":=" } else { "in" };
            return Err(place(Error::syntax(format!("expected `{expected}` after the variable"))));
        }
        let name = expand(self.namespaces, &first.prefix, &first.local_name).map_err(place)?;
        let value = self.expr(first.in_expr, offset)?;
        let slot = self.scope.new_slot();
        self.scope.bound.push((name, slot));
        let inner = self.nested(|this| this.bindings(binder, others, body, offset))?;
        self.scope.bound.pop();
        Ok(Expr { kind: Kind::Bind(binder, slot, Box::new([value, inner])), offset })
    }
}
