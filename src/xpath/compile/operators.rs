//! Operators and their precedence.

use xsd_schema::xpath::ast::{BinaryOpKind as Op, UnaryOpKind};

use super::{Compiler, Parsed};
use crate::xpath::expr::{Expr, Kind};

/// How tightly an operator binds, loosest first.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
enum Level {
    Loosest,
    Or,
    And,
    Comparison,
    /// In XPath 1.0 `<` binds more tightly than `=`.
    Ordering,
    Range,
    Additive,
    Multiplicative,
    Union,
    Intersection,
}

/// An operator's level, and its meaning unless it is `to`.
fn infix(text: &str, is_xpath1: bool) -> Option<(Level, Option<Op>)> {
    let ordering = if is_xpath1 { Level::Ordering } else { Level::Comparison };
    let (level, operator) = match text {
        "or" => (Level::Or, Op::Or),
        "and" => (Level::And, Op::And),
        "=" => (Level::Comparison, Op::GeneralEq),
        "!=" => (Level::Comparison, Op::GeneralNe),
        "<" => (ordering, Op::GeneralLt),
        "<=" => (ordering, Op::GeneralLe),
        ">" => (ordering, Op::GeneralGt),
        ">=" => (ordering, Op::GeneralGe),
        "eq" => (Level::Comparison, Op::ValueEq),
        "ne" => (Level::Comparison, Op::ValueNe),
        "lt" => (Level::Comparison, Op::ValueLt),
        "le" => (Level::Comparison, Op::ValueLe),
        "gt" => (Level::Comparison, Op::ValueGt),
        "ge" => (Level::Comparison, Op::ValueGe),
        "is" => (Level::Comparison, Op::Is),
        "<<" => (Level::Comparison, Op::Before),
        ">>" => (Level::Comparison, Op::After),
        "to" => return Some((Level::Range, None)),
        "+" => (Level::Additive, Op::Add),
        "-" => (Level::Additive, Op::Sub),
        "*" => (Level::Multiplicative, Op::Mul),
        "div" => (Level::Multiplicative, Op::Div),
        "idiv" => (Level::Multiplicative, Op::IDiv),
        "mod" => (Level::Multiplicative, Op::Mod),
        "|" | "union" => (Level::Union, Op::Union),
        "intersect" => (Level::Intersection, Op::Intersect),
        "except" => (Level::Intersection, Op::Except),
        _ => return None,
    };
    Some((level, Some(operator)))
}

fn is_xpath1_operator(text: &str) -> bool {
    let is_word = text.starts_with(|c: char| c.is_ascii_alphabetic());
    matches!(text, "or" | "and" | "div" | "mod") || !(is_word || matches!(text, "<<" | ">>"))
}

impl Compiler<'_> {
    pub(super) fn operators(&mut self) -> Parsed {
        self.tighter_than(Level::Loosest)
    }

    fn tighter_than(&mut self, floor: Level) -> Parsed {
        let first = self.typed()?;
        self.chain(first, floor)
    }

    /// Extends `left` by each operator above `floor`. They group from the left, but ranges do not
    /// chain, and nor do comparisons in XPath 2.0.
    fn chain(&mut self, mut left: Expr, floor: Level) -> Parsed {
        let mut previous = None;
        while let Some((level, operator)) = infix(self.reader.peek().text, self.is_xpath1())
            && level > floor
        {
            let chains = level != Level::Range && (level != Level::Comparison || self.is_xpath1());
            if previous.replace(level) == Some(level) && !chains {
                return Err(self.reader.unexpected());
            }
            self.reader.is_beyond_xpath1 |= !is_xpath1_operator(self.reader.advance().text);
            let offset = left.offset;
            let operands = Box::new([left, self.tighter_than(level)?]);
            let kind = match operator {
                Some(operator) => Kind::Binary(operator, operands),
                None => Kind::Range(operands),
            };
            left = self.node(kind, offset)?;
        }
        Ok(left)
    }

    /// An operand, and then at most one each of `cast`, `castable`, `treat` and `instance of`.
    fn typed(&mut self) -> Parsed {
        let mut operand = self.signed()?;
        let offset = operand.offset;
        if self.reader.take(&["cast", "as"]) {
            let target = self.reader.single_type()?;
            let kind = self.cast(operand, target);
            operand = self.node(kind, offset)?;
        }
        if self.reader.take(&["castable", "as"]) {
            let target = self.reader.single_type()?;
            let kind = self.castable(operand, target);
            operand = self.node(kind, offset)?;
        }
        if self.reader.take(&["treat", "as"]) {
            let tested = self.reader.sequence_type()?;
            operand = self.node(Kind::TreatAs(Box::new(operand), tested), offset)?;
        }
        if self.reader.take(&["instance", "of"]) {
            let tested = self.reader.sequence_type()?;
            operand = self.node(Kind::InstanceOf(Box::new(operand), tested), offset)?;
        }
        Ok(operand)
    }

    /// `UnaryExpr ::= ("-" | "+")* PathExpr`. In XPath 1.0 the sign applies to a whole union.
    fn signed(&mut self) -> Parsed {
        let sign = match self.reader.peek().text {
            "-" => UnaryOpKind::Negate,
            "+" => UnaryOpKind::Identity,
            _ => return self.path(),
        };
        let offset = self.reader.advance().start;
        let mut operand = self.nested(Self::signed)?;
        if self.is_xpath1() {
            operand = self.chain(operand, Level::Multiplicative)?;
        }
        self.node(Kind::Unary(sign, Box::new(operand)), offset)
    }
}
