//! From text to [`Expr`] by recursive descent, finding every static error on the way.

mod calls;
mod operators;
mod paths;
mod variables;

use std::sync::Arc;

use xsd_schema::types::XmlTypeCode;

use super::eval::with_stack;
use super::expr::{Binder, Compiled, Expr, Kind};
use super::syntax::{Reader, TokenKind};
use super::{Atomic, Engine, Error, Mode, Sequence};
use crate::xml::Namespaces;
pub(super) use calls::find_function;
use variables::Scope;

/// The most parentheses, predicates and the like around one part.
const MAX_NESTING: usize = 256;
/// The most levels in the compiled tree, where each operator of a chain adds one.
const MAX_HEIGHT: usize = 1000;

type Parsed = Result<Expr, Error>;

pub(super) fn compile(
    engine: &Engine,
    text: &str,
    namespaces: &Namespaces,
) -> Result<Compiled, Error> {
    let text = Arc::from(text);
    let reader = Reader::new(&text, namespaces)?;
    let mut compiler = Compiler { engine, reader, scope: Scope::default(), nesting: 0 };
    let items = compiler.list()?;
    let root = compiler.sequence(items, 0)?;
    compiler.reader.finish()?;
    let is_beyond_xpath1 = compiler.reader.is_beyond_xpath1;
    let Scope { slots, free, .. } = compiler.scope;
    Ok(Compiled { text, root, slots, free, is_beyond_xpath1 })
}

struct Compiler<'a> {
    engine: &'a Engine,
    reader: Reader<'a>,
    scope: Scope,
    nesting: usize,
}

impl Compiler<'_> {
    fn is_xpath1(&self) -> bool {
        self.engine.mode() == Mode::XPath1
    }

    fn node(&mut self, kind: Kind, offset: usize) -> Parsed {
        self.reader.is_beyond_xpath1 |= !kind.is_of_xpath1();
        let expr = Expr::new(kind, offset);
        if expr.height > MAX_HEIGHT { Err(self.too_deep()) } else { Ok(expr) }
    }

    fn nested(&mut self, inner: impl FnOnce(&mut Self) -> Parsed) -> Parsed {
        if self.nesting == MAX_NESTING {
            return Err(self.too_deep());
        }
        self.nesting += 1;
        let result = with_stack(|| inner(self));
        self.nesting -= 1;
        result
    }

    fn too_deep(&self) -> Error {
        self.reader.here(Error::limit("the expression is nested too deeply"))
    }

    /// `ExprSingle ("," ExprSingle)*`
    fn list(&mut self) -> Result<Vec<Expr>, Error> {
        let mut items = vec![self.single()?];
        while self.reader.take(&[","]) {
            items.push(self.single()?);
        }
        Ok(items)
    }

    /// `"(" (ExprSingle ("," ExprSingle)*)? ")"`
    fn parenthesized(&mut self) -> Result<Vec<Expr>, Error> {
        self.reader.expect("(")?;
        let items = if self.reader.sees(&[")"]) { Vec::new() } else { self.list()? };
        self.reader.expect(")")?;
        Ok(items)
    }

    fn sequence(&mut self, items: Vec<Expr>, offset: usize) -> Parsed {
        match <[Expr; 1]>::try_from(items) {
            Ok([only]) => Ok(only),
            Err(items) => self.node(Kind::Comma(items), offset),
        }
    }

    /// `ExprSingle ::= ForExpr | LetExpr | QuantifiedExpr | IfExpr | OrExpr`
    fn single(&mut self) -> Parsed {
        self.nested(|this| match (this.reader.peek().text, this.reader.peek_at(1).text) {
            ("for", "$") => this.bindings(Binder::For),
            ("let", "$") => this.bindings(Binder::Let),
            ("some", "$") => this.bindings(Binder::Some),
            ("every", "$") => this.bindings(Binder::Every),
            ("if", "(") if this.sees_then() => this.conditional(),
            _ => this.operators(),
        })
    }

    /// Whether `then` follows the parentheses of this `if`. If not, it is XForms 1.1's function.
    fn sees_then(&self) -> bool {
        let mut depth = 0;
        let closing = (1..).find(|&ahead| {
            let token = self.reader.peek_at(ahead);
            depth += i32::from(token.text == "(") - i32::from(token.text == ")");
            depth == 0 || token.kind == TokenKind::End
        });
        closing.is_some_and(|closing| self.reader.peek_at(closing + 1).text == "then")
    }

    /// `IfExpr ::= "if" "(" Expr ")" "then" ExprSingle "else" ExprSingle`
    fn conditional(&mut self) -> Parsed {
        let offset = self.reader.advance().start;
        let test = self.enclosed("(", ")")?;
        self.reader.expect("then")?;
        let then = self.single()?;
        self.reader.expect("else")?;
        let otherwise = self.single()?;
        self.node(Kind::If(Box::new([test, then, otherwise])), offset)
    }

    fn enclosed(&mut self, open: &str, close: &str) -> Parsed {
        self.reader.expect(open)?;
        let offset = self.reader.peek().start;
        let items = self.list()?;
        self.reader.expect(close)?;
        self.sequence(items, offset)
    }

    /// `PrimaryExpr ::= Literal | VarRef | ParenthesizedExpr | "." | FunctionCall`
    fn primary(&mut self) -> Parsed {
        let token = self.reader.peek();
        let kind = match (token.kind, token.text) {
            (TokenKind::Number, _) => Kind::Literal(self.number()?),
            (TokenKind::String, _) => {
                let text = self.reader.advance().unquoted();
                self.reader.is_beyond_xpath1 |= text.len() + 2 < token.text.len();
                Kind::Literal(text.into())
            }
            (TokenKind::Name, _) => self.call()?,
            (_, "$") => {
                let name = self.variable_name()?;
                Kind::Variable(self.scope.slot_of(name, token.start))
            }
            (_, "(") => {
                let items = self.parenthesized()?;
                return self.sequence(items, token.start);
            }
            _ => self.reader.expect(".").map(|()| Kind::ContextItem)?,
        };
        self.node(kind, token.start)
    }

    /// XPath 1.0 has doubles only, and lets a name touch a number, as in `6div 2`.
    fn number(&mut self) -> Result<Sequence, Error> {
        let token = self.reader.advance();
        let next = self.reader.peek();
        if next.kind == TokenKind::Name && next.start == token.end() && !self.is_xpath1() {
            return Err(self.reader.here(Error::syntax("a space must follow the number")));
        }
        let has_exponent = token.text.contains(['e', 'E']);
        self.reader.is_beyond_xpath1 |= has_exponent;
        let code = match token.text.contains('.') {
            _ if has_exponent || self.is_xpath1() => XmlTypeCode::Double,
            true => XmlTypeCode::Decimal,
            false => XmlTypeCode::Integer,
        };
        Ok(self.reader.defer(Atomic::untyped(token.text).cast_to(code), token.start).into())
    }
}
