//! Reading sequence types and node tests.

use xsd_schema::types::XmlTypeCode;

use super::{Reader, TokenKind};
use crate::xml::chars::{is_ncname, trim};
use crate::xml::{Name, NodeKind, XS};
use crate::xpath::expr::Target;
use crate::xpath::types::{ItemType, NodeTest};
use crate::xpath::{Error, SequenceType, versions};

const KIND_TESTS: [&str; 9] = [
    "node",
    "text",
    "comment",
    "processing-instruction",
    "document-node",
    "element",
    "attribute",
    "schema-element",
    "schema-attribute",
];

impl Reader<'_> {
    /// `SequenceType ::= "empty-sequence" "(" ")" | ItemType ("?" | "*" | "+")?`
    pub(in crate::xpath) fn sequence_type(&mut self) -> Result<SequenceType, Error> {
        let first = self.next;
        let item = self.item_type()?;
        let label = self.tokens[first..self.next].iter().map(|token| token.text);
        let label = label.collect::<String>().replace(',', ", ");
        let (allows_empty, allows_many) = match item {
            ItemType::Nothing => (true, false),
            _ if self.take(&["?"]) => (true, false),
            _ if self.take(&["*"]) => (true, true),
            _ => (false, self.take(&["+"])),
        };
        Ok(SequenceType { item, allows_empty, allows_many, label })
    }

    /// `SingleType ::= QName "?"?`
    pub(in crate::xpath) fn single_type(&mut self) -> Result<Target, Error> {
        let offset = self.peek().start;
        let name = self.name()?;
        let code = self.defer(cast_target(&name), offset).unwrap_or(XmlTypeCode::String);
        Ok(Target { code, allows_empty: self.take(&["?"]) })
    }

    fn item_type(&mut self) -> Result<ItemType, Error> {
        let token = self.peek();
        if self.take(&["empty-sequence", "(", ")"]) {
            Ok(ItemType::Nothing)
        } else if self.take(&["item", "(", ")"]) {
            Ok(ItemType::Any)
        } else if self.sees_kind_test() {
            self.kind_test().map(ItemType::Node)
        } else if matches!(token.text, "map" | "array" | "function" | "namespace-node")
            && self.peek_at(1).text == "("
        {
            Err(self.here(versions::not_in_xpath2("XPST0003", format!("`{}()`", token.text))))
        } else {
            let code = atomic_type(&self.name()?);
            Ok(self.defer(code, token.start).map_or(ItemType::Any, ItemType::Atomic))
        }
    }

    pub(in crate::xpath) fn sees_kind_test(&self) -> bool {
        self.peek_at(1).text == "(" && KIND_TESTS.contains(&self.peek().text)
    }

    /// A kind test, or a name test for nodes of the axis's `principal` kind.
    pub(in crate::xpath) fn node_test(&mut self, principal: NodeKind) -> Result<NodeTest, Error> {
        if self.sees_kind_test() {
            return self.kind_test();
        } else if self.take(&["*"]) {
            return Ok(NodeTest::Kind(principal));
        } else if self.peek().kind != TokenKind::Wildcard {
            return Ok(NodeTest::Named(principal, self.name()?));
        }
        let token = self.advance();
        if let Some(prefix) = token.text.strip_suffix(":*") {
            let namespace = self.namespace_of(prefix, token.start);
            return Ok(NodeTest::InNamespace(principal, namespace.to_owned()));
        }
        self.is_beyond_xpath1 = true;
        Ok(NodeTest::WithLocalName(principal, token.text["*:".len()..].to_owned()))
    }

    fn kind_test(&mut self) -> Result<NodeTest, Error> {
        let keyword = self.advance();
        self.expect("(")?;
        self.is_beyond_xpath1 |=
            !matches!(keyword.text, "node" | "text" | "comment" | "processing-instruction");
        let test = match keyword.text {
            "node" => NodeTest::Any,
            "text" => NodeTest::Kind(NodeKind::Text),
            "comment" => NodeTest::Kind(NodeKind::Comment),
            "processing-instruction" => self.instruction_test(),
            "element" => self.typed_test(NodeKind::Element)?,
            "attribute" => self.typed_test(NodeKind::Attribute)?,
            "document-node" if self.sees(&["element", "("]) || self.sees(&["schema-element"]) => {
                NodeTest::Document(Box::new(self.kind_test()?))
            }
            "document-node" => NodeTest::Kind(NodeKind::Document),
            _ => {
                let error = Error::new("XPST0008", format!("no schema declares {}", self.name()?));
                self.defer(Err(error), keyword.start).unwrap_or(NodeTest::Nothing)
            }
        };
        self.expect(")")?;
        Ok(test)
    }

    /// What stands in `processing-instruction(…)`: nothing, an NCName or a string.
    fn instruction_test(&mut self) -> NodeTest {
        let token = self.peek();
        let target = match token.kind {
            TokenKind::String => token.unquoted(),
            TokenKind::Name if is_ncname(token.text) => token.text.to_owned(),
            _ => return NodeTest::Kind(NodeKind::ProcessingInstruction),
        };
        self.is_beyond_xpath1 |= self.advance().kind == TokenKind::Name;
        if !is_ncname(trim(&target)) {
            let error = Error::type_error(format!("`{target}` is not a name"));
            return self.defer(Err(error), token.start).unwrap_or(NodeTest::Nothing);
        }
        NodeTest::Named(NodeKind::ProcessingInstruction, Name::unqualified(trim(&target)))
    }

    /// What stands in `element(…)` or `attribute(…)`: `((QName | "*") ("," QName "?"?)?)?`
    fn typed_test(&mut self, kind: NodeKind) -> Result<NodeTest, Error> {
        let test = if self.sees(&[")"]) || self.take(&["*"]) {
            NodeTest::Kind(kind)
        } else {
            NodeTest::Named(kind, self.name()?)
        };
        if !self.take(&[","]) {
            return Ok(test);
        }
        let offset = self.peek().start;
        let has_type = untyped_node_has(&self.name()?, kind);
        if kind == NodeKind::Element {
            self.take(&["?"]);
        }
        Ok(if self.defer(has_type, offset) == Some(true) { test } else { NodeTest::Nothing })
    }
}

/// The types that XML Schema 1.1 added are not XPath 2.0's.
fn atomic_type(name: &Name) -> Result<XmlTypeCode, Error> {
    XmlTypeCode::from_local_name(name.local())
        .filter(|_| name.namespace() == XS && !matches!(name.local(), "dateTimeStamp" | "error"))
        .filter(|&code| code.is_atomic() || code == XmlTypeCode::AnyAtomicType)
        .ok_or_else(|| Error::new("XPST0051", format!("{name} is not an atomic type")))
}

pub(in crate::xpath) fn cast_target(name: &Name) -> Result<XmlTypeCode, Error> {
    match atomic_type(name)? {
        XmlTypeCode::AnyAtomicType | XmlTypeCode::Notation => {
            Err(Error::new("XPST0080", format!("nothing can be cast to {name}")))
        }
        code => Ok(code),
    }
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
