//! Finding the function that a call names.

use xsd_schema::xpath::ast::FunctionCallNode;

use super::{Compiler, expand, types};
use crate::xml::{FN, Name, XFORMS, XS};
use crate::xpath::builtin::Builtin;
use crate::xpath::expr::{Callee, Expr, Kind, Target};
use crate::xpath::{Engine, Error, Mode};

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
    pub(super) fn call(&mut self, call: &FunctionCallNode, at: usize) -> Result<Kind, Error> {
        let local = if self.syntax.is_if_call(call.span) { "if" } else { &call.local_name };
        let name = expand(self.namespaces, &call.prefix, local)?;
        if let (XS, &[operand]) = (name.namespace(), &call.args[..])
            && let Ok(code) = types::cast_target(&name)
        {
            let operand = self.expr(operand, at)?;
            return self.cast(operand, Target { code, allows_empty: true });
        }
        let arity = call.args.len();
        let Some(callee) = find_function(self.engine, &name, arity) else {
            let message = match (self.engine.has_function(&name), arity) {
                (false, _) => format!("there is no function {name}()"),
                (true, 1) => format!("{name}() does not take 1 argument"),
                (true, _) => format!("{name}() does not take {arity} arguments"),
            };
            return Err(Error::new("XPST0017", message));
        };
        Ok(Kind::Call(callee, self.list(&call.args, at)?))
    }

    /// A call of one of XPath's functions, made up by the compiler.
    pub(super) fn builtin_call(local: &str, arguments: Vec<Expr>) -> Kind {
        let builtin = Builtin::find(local, arguments.len()).expect("the engine has this function");
        Kind::Call(Callee::Builtin(builtin), arguments)
    }
}
