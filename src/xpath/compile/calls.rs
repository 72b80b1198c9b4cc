//! Function calls and casts.

use xsd_schema::types::XmlTypeCode;

use super::Compiler;
use crate::xml::chars::{is_ncname, trim};
use crate::xml::{FN, Name, XFORMS};
use crate::xpath::builtin::Builtin;
use crate::xpath::expr::{Callee, Expr, Kind, Target};
use crate::xpath::syntax::cast_target;
use crate::xpath::{Engine, Error, Mode, versions};

/// The functions of XPath and of XForms answer in their own namespaces and without a prefix. Where
/// both have a name, XPath's wins, except in XPath 1.0 mode. Custom functions come last.
pub(in crate::xpath) fn find_function(
    engine: &Engine,
    name: &Name,
    arity: usize,
) -> Option<Callee> {
    let builtin = || Builtin::find(name.local(), arity).map(Callee::Builtin);
    let library = || {
        engine.library.iter().copied().flatten().find_map(|function| {
            Some(Callee::Library(function, function.matching(name.local(), arity)?))
        })
    };
    let standard = match (name.namespace(), engine.mode()) {
        (FN, _) => builtin(),
        (XFORMS, _) => library(),
        ("", Mode::XPath1) => library().or_else(builtin),
        ("", Mode::XPath2) => builtin().or_else(library),
        _ => None,
    };
    standard
        .or_else(|| engine.custom_index.get(&(name.clone(), arity)).copied().map(Callee::Custom))
}

impl Compiler<'_> {
    /// `FunctionCall ::= QName "(" (ExprSingle ("," ExprSingle)*)? ")"`
    pub(super) fn call(&mut self) -> Result<Kind, Error> {
        let token = self.reader.peek();
        if let Some(error) = self.reserved(token.text) {
            return Err(self.reader.here(error));
        }
        let name = self.reader.name()?;
        let mut arguments = self.parenthesized()?;
        let arity = arguments.len();
        self.reader.is_beyond_xpath1 |= !versions::is_function_of_xforms_1_1(&name, arity);
        if let (Ok(code), 1) = (cast_target(&name), arity) {
            return Ok(self.cast(arguments.remove(0), Target { code, allows_empty: true }));
        }
        let callee = find_function(self.engine, &name, arity);
        let callee = callee.ok_or_else(|| self.no_function(&name, arity));
        Ok(match self.reader.defer(callee, token.start) {
            Some(callee) => Kind::Call(callee, arguments),
            None => Kind::Comma(arguments),
        })
    }

    /// Why no function can be called by this name (XPath 2.0, A.3), if none can.
    fn reserved(&self, name: &str) -> Option<Error> {
        let is_declared = || self.engine.has_function(&Name::unqualified(name));
        match name {
            "if" if self.sees_then() => {
                Some(Error::syntax("this `if` needs parentheses around it"))
            }
            "if" if !self.is_xpath1() => Some(Error::syntax(
                "XPath 2.0 wants `if (a) then b else c`, or `xf:if(a, b, c)` for XForms's function",
            )),
            "item" | "empty-sequence" | "typeswitch" => {
                Some(Error::syntax(format!("`{name}` cannot be the name of a function")))
            }
            "function" | "namespace-node" if !is_declared() => {
                Some(versions::not_in_xpath2("XPST0003", format!("`{name}()`")))
            }
            _ => None,
        }
    }

    fn no_function(&self, name: &Name, arity: usize) -> Error {
        if let Some(what) = versions::xpath3_function(name, arity) {
            return versions::not_in_xpath2("XPST0017", what);
        }
        let exists = self.engine.has_function(name) || cast_target(name).is_ok();
        let message = match (exists, arity) {
            (false, _) => format!("there is no function {name}()"),
            (true, 1) => format!("{name}() does not take 1 argument"),
            (true, _) => format!("{name}() does not take {arity} arguments"),
        };
        Error::new("XPST0017", message)
    }

    pub(super) fn cast(&mut self, operand: Expr, target: Target) -> Kind {
        self.reader.is_beyond_xpath1 = true;
        let Some(text) = qname_literal(&operand, target) else {
            return Kind::Cast(Box::new(operand), target);
        };
        let name = self.reader.namespaces.resolve(text).ok_or_else(|| {
            let code = if text.splitn(2, ':').all(is_ncname) { "FONS0004" } else { "FORG0001" };
            Error::new(code, format!("`{text}` is not a QName with a declared prefix"))
        });
        let name = self.reader.defer(name, operand.offset);
        let literal = |text: &str| Expr::new(Kind::Literal(text.into()), operand.offset);
        let arguments = vec![literal(name.as_ref().map_or("", Name::namespace)), literal(text)];
        let qname = Builtin::find("QName", 2).expect("XPath has this function");
        Kind::Call(Callee::Builtin(qname), arguments)
    }

    pub(super) fn castable(&mut self, operand: Expr, target: Target) -> Kind {
        self.reader.is_beyond_xpath1 = true;
        match qname_literal(&operand, target) {
            Some(text) => Kind::Literal(self.reader.namespaces.resolve(text).is_some().into()),
            None => Kind::Castable(Box::new(operand), target),
        }
    }
}

/// Only a string literal can become an `xs:QName`, with the prefixes in scope (XPath 2.0, 3.10.2).
fn qname_literal(operand: &Expr, target: Target) -> Option<&str> {
    match (&operand.kind, target.code) {
        (Kind::Literal(value), XmlTypeCode::QName) => value.as_str().map(trim),
        _ => None,
    }
}
