//! From the engine's syntax tree to ours, finding every static error on the way.

mod calls;
mod types;
mod variables;

use std::sync::Arc;

use xsd_schema::types::XmlTypeCode;
use xsd_schema::xpath::ast::{PathExprNode, PathStepNode, QuantifierKind, ValueNode};
use xsd_schema::xpath::{AstNode, AstNodeId};

use super::expr::{Binder, Compiled, Expr, Kind, Step};
use super::syntax::{Syntax, too_deep};
use super::{Atomic, Engine, Error, Mode, Sequence};
use crate::xml::{Name, Namespaces};
pub(super) use calls::find_function;
pub(super) use types::sequence_type;
use variables::Scope;

/// The parser bounds nesting, but not the bindings of one `for`, each of which nests here.
const MAX_DEPTH: usize = 1000;

pub(super) fn compile(
    engine: &Engine,
    text: &str,
    namespaces: &Namespaces,
) -> Result<Compiled, Error> {
    let text = Arc::from(text);
    let syntax = Syntax::parse(&text, engine.mode())?;
    let scope = Scope::default();
    let mut compiler =
        Compiler { engine, text: &text, namespaces, syntax: &syntax, scope, depth: 0 };
    let root = compiler.expr(syntax.root(), 0)?;
    let Scope { slots, free, .. } = compiler.scope;
    Ok(Compiled { text, root, slots, free })
}

/// Expands a QName that has been scanned as one.
pub(super) fn resolve(namespaces: &Namespaces, qname: &str) -> Result<Name, Error> {
    let (prefix, local) = qname.split_once(':').unwrap_or(("", qname));
    expand(namespaces, prefix, local)
}

fn expand(namespaces: &Namespaces, prefix: &str, local: &str) -> Result<Name, Error> {
    if prefix.is_empty() {
        return Ok(Name::unqualified(local));
    }
    Ok(Name::new(namespace_of(namespaces, prefix)?, &format!("{prefix}:{local}")))
}

fn namespace_of<'a>(namespaces: &'a Namespaces, prefix: &str) -> Result<&'a str, Error> {
    let undeclared = || Error::new("XPST0081", format!("the prefix {prefix} is not declared"));
    namespaces.uri(prefix).ok_or_else(undeclared)
}

struct Compiler<'a> {
    engine: &'a Engine,
    text: &'a Arc<str>,
    namespaces: &'a Namespaces,
    syntax: &'a Syntax,
    scope: Scope,
    depth: usize,
}

impl Compiler<'_> {
    /// Compiles one part. A literal has no place of its own, and takes `outer`.
    fn expr(&mut self, id: AstNodeId, outer: usize) -> Result<Expr, Error> {
        let node = self.syntax.node(id);
        let span = match node {
            AstNode::Value(_) => None,
            AstNode::Expr(node) => Some(node.span),
            AstNode::ContextItem(node) => Some(node.span),
            AstNode::VarRef(node) => Some(node.span),
            AstNode::If(node) => Some(node.span),
            AstNode::For(node) => Some(node.span),
            AstNode::Quantified(node) => Some(node.span),
            AstNode::FunctionCall(node) => Some(node.span),
            AstNode::PathExpr(node) => Some(node.span),
            AstNode::FilterExpr(node) => Some(node.span),
            AstNode::Range(node) => Some(node.span),
            AstNode::UnaryOp(node) => Some(node.span),
            AstNode::BinaryOp(node) => Some(node.span),
            AstNode::PathStep(node) => Some(node.span),
            AstNode::TypeExpr(node) => Some(node.span),
        };
        let offset = span.map_or(outer, |span| self.syntax.start(span));
        self.nested(|this| this.part(node, offset)).map_err(|error| error.at(self.text, offset))
    }

    fn nested(
        &mut self,
        inner: impl FnOnce(&mut Self) -> Result<Expr, Error>,
    ) -> Result<Expr, Error> {
        if self.depth == MAX_DEPTH {
            return Err(too_deep());
        }
        self.depth += 1;
        let result = super::eval::with_stack(|| inner(self));
        self.depth -= 1;
        result
    }

    fn part(&mut self, node: &AstNode, at: usize) -> Result<Expr, Error> {
        let kind = match node {
            AstNode::Value(value) => Kind::Literal(self.literal(value)?),
            AstNode::ContextItem(_) => Kind::ContextItem,
            AstNode::VarRef(variable) => {
                let name = expand(self.namespaces, &variable.prefix, &variable.local_name)?;
                Kind::Variable(self.scope.slot_of(name, at))
            }
            AstNode::Expr(list) => match list.items[..] {
                [only] => return self.expr(only, at),
                _ => Kind::Comma(self.list(&list.items, at)?),
            },
            AstNode::If(node) => Kind::If(Box::new([
                self.expr(node.test, at)?,
                self.expr(node.then_branch, at)?,
                self.expr(node.else_branch, at)?,
            ])),
            AstNode::For(node) => {
                let binder = if self.syntax.is_let(node.span) { Binder::Let } else { Binder::For };
                return self.bindings(binder, &node.bindings, node.return_expr, at);
            }
            AstNode::Quantified(node) => {
                let is_some = node.kind == QuantifierKind::Some;
                let binder = if is_some { Binder::Some } else { Binder::Every };
                return self.bindings(binder, &node.bindings, node.satisfies, at);
            }
            AstNode::Range(node) => Kind::Range(self.pair(node.start, node.end, at)?),
            AstNode::UnaryOp(node) => {
                Kind::Unary(node.kind, Box::new(self.expr(node.operand, at)?))
            }
            AstNode::BinaryOp(node) => {
                Kind::Binary(node.kind, self.pair(node.left, node.right, at)?)
            }
            AstNode::PathExpr(path) => return self.path(path, at),
            AstNode::PathStep(step) => Kind::Step(self.step(step, at)?),
            AstNode::FilterExpr(node) if node.predicates.is_empty() => {
                return self.expr(node.base, at);
            }
            AstNode::FilterExpr(node) => {
                Kind::Filter(Box::new(self.expr(node.base, at)?), self.list(&node.predicates, at)?)
            }
            AstNode::FunctionCall(call) => self.call(call, at)?,
            AstNode::TypeExpr(node) => self.type_expr(node, at)?,
        };
        Ok(Expr { kind, offset: at })
    }

    fn list(&mut self, ids: &[AstNodeId], at: usize) -> Result<Vec<Expr>, Error> {
        ids.iter().map(|&id| self.expr(id, at)).collect()
    }

    fn pair(&mut self, a: AstNodeId, b: AstNodeId, at: usize) -> Result<Box<[Expr; 2]>, Error> {
        Ok(Box::new([self.expr(a, at)?, self.expr(b, at)?]))
    }

    fn literal(&self, value: &ValueNode) -> Result<Sequence, Error> {
        let (digits, code) = match value {
            ValueNode::Empty => return Ok(Sequence::empty()),
            ValueNode::String(text) => return Ok(text.as_str().into()),
            ValueNode::Boolean(value) => return Ok((*value).into()),
            ValueNode::Typed(value) => return Ok(Atomic::new(value.clone()).into()),
            ValueNode::Integer(digits) => (digits, XmlTypeCode::Integer),
            ValueNode::Decimal(digits) => (digits, XmlTypeCode::Decimal),
            ValueNode::Double(digits) => (digits, XmlTypeCode::Double),
        };
        let digits = Atomic::untyped(digits);
        let number = match digits.cast_to(code) {
            // XPath 1.0 has doubles only, so no literal is too long for it.
            Err(_) if self.engine.mode() == Mode::XPath1 => digits.cast_to(XmlTypeCode::Double),
            number => number,
        };
        number.map(Sequence::from)
    }

    fn path(&mut self, path: &PathExprNode, offset: usize) -> Result<Expr, Error> {
        let mut parts = self.list(&path.steps, offset)?;
        if path.is_absolute {
            parts.insert(0, Expr { kind: Kind::Root, offset });
        }
        Ok(match <[Expr; 1]>::try_from(parts) {
            Ok([only]) => only,
            Err(parts) => Expr { kind: Kind::Path(parts), offset },
        })
    }

    fn step(&mut self, step: &PathStepNode, at: usize) -> Result<Step, Error> {
        let test = types::node_test(&step.test, step.axis, self.namespaces)?;
        Ok(Step { axis: step.axis, test, predicates: self.list(&step.predicates, at)? })
    }
}
