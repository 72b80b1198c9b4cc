//! The log of the nodes that an evaluation uses.

use super::Bench;
use crate::xml::{NodeId, NodeKind};
use crate::xpath::Mode;

/// The names of the elements and attributes read, and of those referenced, in document order.
fn used(expression: &str) -> [String; 2] {
    let mut bench =
        Bench::new(Mode::XPath2, r#"<d><a x="1"><b y="2">3</b></a><c>4</c><e>5</e></d>"#);
    bench.evaluate(expression).expect(expression);
    let Bench { tree, references, .. } = bench;
    [references.read, references.referenced].map(|mut nodes: Vec<NodeId>| {
        tree.sort(&mut nodes);
        nodes.retain(|&node| tree.kind(node) != NodeKind::Text);
        nodes.iter().map(|&node| tree.local_name(node)).collect()
    })
}

#[test]
fn a_step_references_and_an_operator_reads() {
    assert_eq!(used("a/b + c"), ["bc", "abc"]);
    assert_eq!(used("count(a/b)"), ["", "ab"]);
}

#[test]
fn the_value_of_an_element_is_read_with_its_descendants() {
    assert_eq!(used("string(a)"), ["ab", "a"]);
    assert_eq!(used("c/string-length()"), ["c", "c"]);
    assert_eq!(used("deep-equal(a, c)"), ["axbyc", "ac"]);
    assert_eq!(used("xf:serialize(a)"), ["axby", "a"]);
}

#[test]
fn a_node_that_a_predicate_rejects_is_referenced() {
    assert_eq!(used("a[@x = 9]/b"), ["x", "ax"]);
}

#[test]
fn a_branch_that_is_not_taken_uses_nothing() {
    assert_eq!(used("if (a) then c + 0 else e + 0"), ["c", "ac"]);
}

#[test]
fn a_function_references_what_it_takes_and_gives() {
    assert_eq!(used("name(.)"), ["", "d"]);
    assert_eq!(used("current()"), ["", "d"]);
}
