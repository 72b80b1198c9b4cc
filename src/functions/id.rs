//! `id()`: XForms 1.1 section 7.10.3.

use rustc_hash::FxHashSet;

use crate::datatypes::Datatype;
use crate::xml::chars::trim;
use crate::xml::{NodeId, NodeKind, Tree, XML};
use crate::xpath::{Call, Error, Function, Host, Item, Sequence};

pub(super) const FUNCTIONS: &[Function] = &[
    Function::new("id($idrefs as item()*) as element()*", id),
    Function::new("id($idrefs as item()*, $within as node()*) as element()*", id),
];

/// Each item is a list of IDREFs. They are looked up within each node of the second argument (W3C
/// test 7.10.3.b) or, if there is none, in the context node's document. Of two elements with one ID
/// the first counts.
fn id(call: &mut Call, args: &[Sequence]) -> Result<Sequence, Error> {
    let lists: Vec<String> = args[0].iter().map(|item| call.string(item)).collect();
    let idrefs: FxHashSet<&str> =
        lists.iter().flat_map(|list| list.split_ascii_whitespace()).collect();
    let mut found = Vec::new();
    for top in searched(call, args.get(1))? {
        let mut wanted = idrefs.clone();
        let nodes: Vec<NodeId> = call.tree().subtree(top).collect();
        call.charge(nodes.len() + wanted.len())?;
        for node in nodes {
            if let Some(element) = identified_by(node, call.tree(), call.host())
                && wanted.remove(trim(&call.string(&Item::Node(node))))
            {
                found.push(element);
            }
        }
    }
    call.tree().sort(&mut found);
    Ok(found.into_iter().collect())
}

fn searched(call: &Call, nodes: Option<&Sequence>) -> Result<Vec<NodeId>, Error> {
    let mut nodes: Vec<NodeId> = nodes.into_iter().flat_map(Sequence::nodes).collect();
    if nodes.is_empty() {
        let not_a_node = || Error::new("XPTY0004", "id() needs a node as its context");
        nodes.push(call.tree().root(call.context_item()?.as_node().ok_or_else(not_a_node)?));
    }
    Ok(nodes)
}

/// The element whose ID is the value of `node`. An ID is an `xml:id`, or an attribute or element
/// that has the type `ID` from a bind or from `xsi:type`.
fn identified_by(node: NodeId, tree: &Tree, host: &dyn Host) -> Option<NodeId> {
    let name = tree.name(node)?;
    let is_xml_id = name.namespace() == XML && name.local() == "id";
    match tree.kind(node) {
        NodeKind::Attribute if is_xml_id || host.has_id_type(tree, node) => tree.parent(node),
        NodeKind::Element
            if host.has_id_type(tree, node)
                || xsi_type(node, tree).is_some_and(Datatype::is_id) =>
        {
            Some(node)
        }
        _ => None,
    }
}

fn xsi_type(element: NodeId, tree: &Tree) -> Option<Datatype> {
    let name = tree.instance_type(element)??;
    Datatype::named(name.namespace(), name.local())
}
