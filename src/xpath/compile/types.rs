//! Compiling types, node tests and casts.

use xsd_schema::types::XmlTypeCode;
use xsd_schema::xpath::AstNode;
use xsd_schema::xpath::ast::{
    self, Axis, ItemTypeNode, KindTest, OccurrenceIndicator, SequenceTypeNode, TypeExprKind,
    TypeExprNode,
};

use super::{Compiler, expand, namespace_of, resolve};
use crate::xml::chars::{is_ncname, trim};
use crate::xml::{Name, Namespaces, NodeKind, XS};
use crate::xpath::expr::{Expr, Kind, Target};
use crate::xpath::types::{ItemType, NodeTest};
use crate::xpath::{Error, SequenceType};

/// Parses a sequence type that stands alone, as in a signature.
pub(in crate::xpath) fn sequence_type(
    text: &str,
    namespaces: &Namespaces,
) -> Result<SequenceType, Error> {
    if let Ok(parsed) = xsd_schema::xpath::parse(&format!(". instance of {text}"))
        && let AstNode::Expr(list) = parsed.root_node()
        && let [only] = list.items[..]
        && let AstNode::TypeExpr(test) = parsed.get_node(only)
    {
        return compile_type(&test.target_type, namespaces);
    }
    Err(Error::syntax("expected a sequence type"))
}

fn compile_type(node: &SequenceTypeNode, namespaces: &Namespaces) -> Result<SequenceType, Error> {
    use OccurrenceIndicator::{OneOrMore, ZeroOrMore, ZeroOrOne};
    let item = match &node.item_type {
        None => ItemType::Nothing,
        Some(ItemTypeNode::Item) => ItemType::Any,
        Some(ItemTypeNode::Kind(test)) => ItemType::Node(kind_test(test, namespaces)?),
        Some(ItemTypeNode::Atomic(name)) => {
            ItemType::Atomic(atomic_type(&expand(namespaces, &name.prefix, &name.local)?)?)
        }
    };
    Ok(SequenceType {
        item,
        allows_empty: node.item_type.is_none() || matches!(node.occurrence, ZeroOrOne | ZeroOrMore),
        allows_many: matches!(node.occurrence, ZeroOrMore | OneOrMore),
        label: node.item_type.as_ref().map_or_else(|| node.to_string(), ToString::to_string),
    })
}

fn atomic_type(name: &Name) -> Result<XmlTypeCode, Error> {
    XmlTypeCode::from_local_name(name.local())
        .filter(|&code| {
            name.namespace() == XS && (code.is_atomic() || code == XmlTypeCode::AnyAtomicType)
        })
        .ok_or_else(|| Error::new("XPST0051", format!("{name} is not an atomic type")))
}

pub(super) fn cast_target(name: &Name) -> Result<XmlTypeCode, Error> {
    match atomic_type(name)? {
        XmlTypeCode::AnyAtomicType | XmlTypeCode::Notation => {
            Err(Error::new("XPST0080", format!("nothing can be cast to {name}")))
        }
        code => Ok(code),
    }
}

/// A name test selects the axis's principal kind of node.
pub(super) fn node_test(
    test: &ast::NodeTest,
    axis: Axis,
    namespaces: &Namespaces,
) -> Result<NodeTest, Error> {
    let name = match test {
        ast::NodeTest::Kind(test) => return kind_test(test, namespaces),
        ast::NodeTest::Name(name) => name,
    };
    let kind = match axis {
        Axis::Attribute => NodeKind::Attribute,
        Axis::Namespace => NodeKind::Namespace,
        _ => NodeKind::Element,
    };
    Ok(match (name.prefix.as_deref(), name.local_name.as_deref()) {
        (None | Some(""), None) => NodeTest::Kind(kind),
        (None, Some(local)) => NodeTest::WithLocalName(kind, local.to_owned()),
        (Some(prefix), None) => {
            NodeTest::InNamespace(kind, namespace_of(namespaces, prefix)?.to_owned())
        }
        (Some(prefix), Some(local)) => NodeTest::Named(kind, expand(namespaces, prefix, local)?),
    })
}

fn kind_test(test: &KindTest, namespaces: &Namespaces) -> Result<NodeTest, Error> {
    let (kind, name, type_name) = match test {
        KindTest::AnyKind => return Ok(NodeTest::Any),
        KindTest::Text => (NodeKind::Text, &None, &None),
        KindTest::Comment => (NodeKind::Comment, &None, &None),
        KindTest::Document(None) => (NodeKind::Document, &None, &None),
        KindTest::Document(Some(root)) => {
            return Ok(NodeTest::Document(Box::new(kind_test(root, namespaces)?)));
        }
        KindTest::ProcessingInstruction(None) => (NodeKind::ProcessingInstruction, &None, &None),
        KindTest::ProcessingInstruction(Some(target)) if is_ncname(trim(target)) => {
            let target = Name::unqualified(trim(target));
            return Ok(NodeTest::Named(NodeKind::ProcessingInstruction, target));
        }
        KindTest::ProcessingInstruction(Some(target)) => {
            return Err(Error::type_error(format!("`{target}` is not a name")));
        }
        KindTest::Element(test) => (NodeKind::Element, &test.name, &test.type_name),
        KindTest::Attribute(test) => (NodeKind::Attribute, &test.name, &test.type_name),
        KindTest::SchemaElement(name) | KindTest::SchemaAttribute(name) => {
            let name = resolve(namespaces, name)?;
            return Err(Error::new("XPST0008", format!("no schema declares {name}")));
        }
    };
    let expanded = |name: &Option<ast::QName>| {
        name.as_ref().map(|name| expand(namespaces, &name.prefix, &name.local)).transpose()
    };
    Ok(match (expanded(name)?, expanded(type_name)?) {
        (_, Some(type_name)) if !untyped_node_has(&type_name, kind)? => NodeTest::Nothing,
        (Some(name), _) => NodeTest::Named(kind, name),
        (None, _) => NodeTest::Kind(kind),
    })
}

/// Every element is an `xs:untyped`, and every attribute an `xs:untypedAtomic`.
fn untyped_node_has(type_name: &Name, kind: NodeKind) -> Result<bool, Error> {
    match (type_name.namespace(), type_name.local()) {
        (XS, "anyType") => Ok(true),
        (XS, "untyped") => Ok(kind == NodeKind::Element),
        (XS, "untypedAtomic" | "anyAtomicType" | "anySimpleType") => {
            Ok(kind == NodeKind::Attribute)
        }
        (XS, local) if XmlTypeCode::from_local_name(local).is_some() => Ok(false),
        _ => Err(Error::new("XPST0008", format!("there is no type {type_name}"))),
    }
}

impl Compiler<'_> {
    pub(super) fn type_expr(&mut self, node: &TypeExprNode, at: usize) -> Result<Kind, Error> {
        let operand = self.expr(node.operand, at)?;
        let tested = compile_type(&node.target_type, self.namespaces)?;
        let target = || {
            let code = cast_target(&resolve(self.namespaces, &tested.label)?)?;
            Ok::<_, Error>(Target { code, allows_empty: tested.allows_empty })
        };
        Ok(match node.kind {
            TypeExprKind::InstanceOf => Kind::InstanceOf(Box::new(operand), tested),
            TypeExprKind::TreatAs => Kind::TreatAs(Box::new(operand), tested),
            TypeExprKind::CastAs => self.cast(operand, target()?)?,
            TypeExprKind::CastableAs => match qname_literal(&operand, target()?) {
                Some(text) => Kind::Literal(self.namespaces.resolve(text).is_some().into()),
                None => Kind::Castable(Box::new(operand), target()?),
            },
        })
    }

    pub(super) fn cast(&self, operand: Expr, target: Target) -> Result<Kind, Error> {
        let Some(text) = qname_literal(&operand, target) else {
            return Ok(Kind::Cast(Box::new(operand), target));
        };
        let name = self.namespaces.resolve(text).ok_or_else(|| {
            let code = if text.splitn(2, ':').all(is_ncname) { "FONS0004" } else { "FORG0001" };
            Error::new(code, format!("`{text}` is not a QName with a declared prefix"))
        })?;
        let literal =
            |text: &str| Expr { kind: Kind::Literal(text.into()), offset: operand.offset };
        Ok(Self::builtin_call("QName", vec![literal(name.namespace()), literal(text)]))
    }
}

/// Only a string literal can become an `xs:QName`, with the prefixes in scope (XPath 2.0, 3.10.2).
fn qname_literal(operand: &Expr, target: Target) -> Option<&str> {
    match (&operand.kind, target.code) {
        (Kind::Literal(value), XmlTypeCode::QName) => value.as_str().map(trim),
        _ => None,
    }
}
