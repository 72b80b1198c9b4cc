//! Writing a node as markup.

mod scope;
mod text;

use std::borrow::Cow;

use super::{Name, NodeId, NodeKind, Tree};
use scope::Scope;
use text::Output;

/// How to write a node. The default writes all of it, as it is.
#[derive(Default)]
pub(crate) struct WriteOptions<'a> {
    /// Says which nodes inside the written one stay. A node that goes takes its content along.
    pub(crate) keep: Option<&'a dyn Fn(NodeId) -> bool>,
    /// Gives another value for a text or attribute node.
    pub(crate) value_instead: Option<&'a dyn Fn(NodeId) -> Option<String>>,
    /// Puts each child of an element that holds no text on a line of its own.
    pub(crate) indent: bool,
    /// The elements whose text is written in CDATA sections.
    pub(crate) cdata_elements: &'a [Name],
    /// The prefixes (`""` for the default namespace) that the top element declares although it
    /// does not use them; `None` for all. The others are declared where a name needs them.
    pub(crate) inherited_prefixes: Option<&'a [&'a str]>,
    /// Says which characters the encoding holds. The others become references.
    pub(crate) can_encode: Option<&'a dyn Fn(char) -> bool>,
    /// Writes as references the characters that XML 1.1 restricts or takes for line ends.
    pub(crate) xml_1_1: bool,
}

/// A character that the encoding lacks, in a place where XML has no character references.
#[derive(Debug, thiserror::Error)]
#[error("the character U+{:04X} cannot be written in {place} in this encoding", *.character as u32)]
pub(crate) struct WriteError {
    character: char,
    place: &'static str,
}

impl Tree {
    /// A node's markup, without an XML declaration.
    pub(crate) fn markup(&self, node: NodeId) -> String {
        self.write(node, &WriteOptions::default()).expect("UTF-8 holds every character")
    }

    /// A node's markup as `options` ask, without an XML declaration.
    pub(crate) fn write(&self, node: NodeId, options: &WriteOptions) -> Result<String, WriteError> {
        let mut writer = Writer {
            tree: self,
            options,
            out: Output::new(options),
            scope: Scope::default(),
            open: Vec::new(),
        };
        writer.start(node)?;
        while let Some(parent) = writer.open.last_mut() {
            match parent.children.next() {
                Some(child) => writer.start(child)?,
                None => writer.end()?,
            }
        }
        Ok(writer.out.finish())
    }
}

struct Writer<'a> {
    tree: &'a Tree,
    options: &'a WriteOptions<'a>,
    out: Output<'a>,
    scope: Scope,
    open: Vec<Open>,
}

/// A document or element whose children are being written.
struct Open {
    node: NodeId,
    children: std::vec::IntoIter<NodeId>,
    /// How far the children are indented, if they are.
    level: Option<usize>,
    /// What to give [`Scope::leave`] at the end.
    scope_mark: usize,
}

impl<'a> Writer<'a> {
    fn start(&mut self, node: NodeId) -> Result<(), WriteError> {
        let tree = self.tree;
        let level = self.open.last().map_or(self.options.indent.then_some(0), |open| open.level);
        self.out.new_line(level);
        match tree.kind(node) {
            NodeKind::Document => {
                let children = self.kept(tree.children(node)).into_iter();
                self.open.push(Open { node, children, level, scope_mark: 0 });
            }
            NodeKind::Element => self.start_element(node, level)?,
            NodeKind::Text => {
                let parent = tree.parent(node).and_then(|parent| tree.name(parent));
                if parent.is_some_and(|name| self.options.cdata_elements.contains(name)) {
                    self.out.cdata(&self.value(node));
                } else {
                    self.out.text(&self.value(node));
                }
            }
            NodeKind::Comment => {
                self.out.verbatim(&["<!--", &tree.string_value(node), "-->"], "a comment")?;
            }
            NodeKind::ProcessingInstruction => {
                let data = tree.string_value(node);
                let space = if data.is_empty() { "" } else { " " };
                let parts = ["<?", tree.local_name(node), space, &data, "?>"];
                self.out.verbatim(&parts, "a processing instruction")?;
            }
            NodeKind::Attribute | NodeKind::Namespace => self.out.text(&tree.string_value(node)),
        }
        Ok(())
    }

    fn start_element(&mut self, node: NodeId, level: Option<usize>) -> Result<(), WriteError> {
        let tree = self.tree;
        let scope_mark = self.scope.mark();
        let attributes = self.kept(tree.attributes(node));
        let parent = self.open.last().map(|open| open.node);
        let names = self.scope.enter(tree, node, parent, &attributes, self.options);

        self.out.verbatim(&["<", tree.name(node).map_or("", Name::qualified)], "a name")?;
        for (prefix, uri) in self.scope.declared_since(scope_mark) {
            let colon = if prefix.is_empty() { "" } else { ":" };
            self.out.attribute(&["xmlns", colon, prefix], uri)?;
        }
        for (name, &attribute) in names.iter().zip(&attributes) {
            self.out.attribute(&[name.qualified()], &self.value(attribute))?;
        }

        let mut children = self.kept(tree.children(node));
        if children.is_empty() {
            self.scope.leave(scope_mark);
            return self.out.verbatim(&["/>"], "a tag");
        }
        let level = level.filter(|_| self.may_indent(node, &children)).map(|level| level + 1);
        if level.is_some() {
            children.retain(|&child| tree.kind(child) != NodeKind::Text);
        }
        self.open.push(Open { node, children: children.into_iter(), level, scope_mark });
        self.out.verbatim(&[">"], "a tag")
    }

    fn end(&mut self) -> Result<(), WriteError> {
        match self.open.pop() {
            Some(open) if self.tree.kind(open.node) == NodeKind::Element => {
                self.scope.leave(open.scope_mark);
                self.out.new_line(open.level.map(|level| level - 1));
                self.out.verbatim(
                    &["</", self.tree.name(open.node).map_or("", Name::qualified), ">"],
                    "a name",
                )
            }
            _ => Ok(()),
        }
    }

    /// White space may change only between tags: not in mixed content, not in an element without
    /// child elements, and not under `xml:space="preserve"` (XSLT and XQuery Serialization, 5.1.3).
    fn may_indent(&self, element: NodeId, children: &[NodeId]) -> bool {
        let tree = self.tree;
        let is_content = |&child: &NodeId| {
            tree.kind(child) == NodeKind::Text
                && !super::chars::trim(tree.own_text(child)).is_empty()
        };
        let space = tree.attribute_node(element, super::XML, "space");
        children.iter().any(|&child| tree.kind(child) == NodeKind::Element)
            && !children.iter().any(is_content)
            && space.is_none_or(|space| tree.string_value(space) != "preserve")
    }

    fn value(&self, node: NodeId) -> Cow<'a, str> {
        let instead = self.options.value_instead.and_then(|value| value(node));
        instead.map_or_else(|| self.tree.string_value(node), Cow::Owned)
    }

    fn kept(&self, nodes: impl Iterator<Item = NodeId>) -> Vec<NodeId> {
        nodes.filter(|&node| self.options.keep.is_none_or(|keep| keep(node))).collect()
    }
}
