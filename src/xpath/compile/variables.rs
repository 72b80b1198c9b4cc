//! Giving each variable a slot.

use rustc_hash::FxHashMap;

use super::{Compiler, MAX_HEIGHT, Parsed};
use crate::xml::Name;
use crate::xpath::Error;
use crate::xpath::expr::{Binder, FreeVariable, Kind};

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
    pub(super) fn bindings(&mut self, binder: Binder) -> Parsed {
        let (after_name, before_body) = match binder {
            Binder::Let => (":=", "return"),
            Binder::For => ("in", "return"),
            Binder::Some | Binder::Every => ("in", "satisfies"),
        };
        let offset = self.reader.advance().start;
        let mut bindings = Vec::new();
        while bindings.is_empty() || self.reader.take(&[","]) {
            if self.scope.bound.len() == MAX_HEIGHT {
                return Err(self.too_deep());
            }
            let name = self.variable_name()?;
            self.reader.expect(after_name)?;
            let (value, slot) = (self.single()?, self.scope.new_slot());
            self.scope.bound.push((name, slot));
            bindings.push((slot, value));
        }
        self.reader.expect(before_body)?;
        let body = self.single()?;
        bindings.into_iter().try_rfold(body, |inner, (slot, value)| {
            self.scope.bound.pop();
            self.node(Kind::Bind(binder, slot, Box::new([value, inner])), offset)
        })
    }

    /// `"$" QName`
    pub(super) fn variable_name(&mut self) -> Result<Name, Error> {
        self.reader.expect("$")?;
        self.reader.name()
    }
}
