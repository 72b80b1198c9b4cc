//! Our evaluator against the engine's own, on generated expressions.

use proptest::prelude::*;
use proptest::sample::select;
use xsd_schema::namespace::table::NameTable;
use xsd_schema::xpath::{
    DomNavigator, DynamicContext, NameBinder, XPathContext, XmlItem, bind_node, eval_node, parse,
};

use super::{Bench, NoHost, seeded};
use crate::xpath::Mode;
use crate::xpath::builtin::Cursor;

/// Every node has a string value of its own, so strings tell nodes apart.
const XML: &str = r#"<a x="1">2<b x="3" y="4">5<a>6</a><!--7--><c y="8">9</c></b><b>10<b x="11">12</b></b><?c 13?><c>14</c></a>"#;

fn words(list: &'static str) -> impl Strategy<Value = &'static str> {
    select(list.split(';').collect::<Vec<_>>())
}

fn step() -> impl Strategy<Value = String> {
    let axis = words(
        ";;@;descendant::;descendant-or-self::;self::;parent::;ancestor::;ancestor-or-self::;\
         following::;following-sibling::;preceding::;preceding-sibling::",
    );
    let test = words("*;*;node();node();a;b;c;x;text();comment();element(b)");
    let predicate = words(";;;[1];[2];[last()];[position() > 1];[@x];[b][1];[last() - 1];[not(*)]");
    (axis, test, predicate).prop_map(|(axis, test, predicate)| format!("{axis}{test}{predicate}"))
}

fn path() -> impl Strategy<Value = String> {
    (words(";/;//;//;//@*/"), prop::collection::vec(step(), 1..4))
        .prop_map(|(start, steps)| format!("{start}{}", steps.join("/")))
}

fn expression() -> impl Strategy<Value = String> {
    let literal = words("0;1;2;2.5;3e0;'3';'';();true();@x;c;$v;xs:date('2012-03-14')");
    prop_oneof![literal.prop_map(str::to_owned), path()].prop_recursive(3, 8, 2, |inner| {
        let shape = words(
            "A + B;A * B;A idiv B;-A;A = B;A != B;A < B;A >= B;A eq B;A gt B;A is B;A << B;A, B;\
             A | B;A except B;A intersect B;A or B;A and B;A[B];A/B;A/string();count(A);\
             if (A) then B else 0;for $v in A return B;some $v in A satisfies B;\
             every $v in A satisfies B;A instance of element()+;A castable as xs:integer?;\
             A cast as xs:decimal;A treat as node()*",
        );
        (shape, inner.clone(), inner).prop_map(|(shape, a, b)| {
            shape.replace('A', &format!("({a})")).replace('B', &format!("({b})"))
        })
    })
}

/// What the engine makes of an expression, as [`Bench::show`] puts it.
fn engine_shows(expression: &str) -> String {
    let bench = Bench::new(Mode::XPath2, XML);
    let root = Cursor::new(&bench.tree, &NoHost, bench.root);
    let names = NameTable::new();
    let mut fixed = XPathContext::new(&names);
    fixed.namespaces.bindings.push((names.add("xs"), names.add(crate::xml::XS)));
    let (mut parsed, mut binder) = (parse(expression).unwrap(), NameBinder::new());
    bind_node(&mut parsed.arena, parsed.root, &fixed, &mut binder).unwrap();
    let mut context = DynamicContext::new(&fixed, binder.len()).with_context_node(root);
    match eval_node(&parsed.arena, parsed.root, &mut context) {
        Ok(value) => {
            let strings = value.into_vec().into_iter().map(|item| match item {
                XmlItem::Node(node) => node.value(),
                XmlItem::Atomic(atomic) => atomic.to_string_value(),
            });
            strings.collect::<Vec<_>>().join(" ")
        }
        Err(error) => format!("!{}", error.error_code().unwrap()),
    }
}

proptest! {
    #![proptest_config(seeded())]

    #[test]
    fn paths_agree(path in path()) {
        prop_assert_eq!(Bench::new(Mode::XPath2, XML).show(&path), engine_shows(&path));
    }

    #[test]
    fn expressions_agree(expression in expression()) {
        let expression = format!("for $v in 2 return ({expression})");
        let (ours, theirs) = (Bench::new(Mode::XPath2, XML).show(&expression), engine_shows(&expression));
        // Of several errors in one expression, any may be raised (XPath 2.0, 2.3.4).
        if !(ours.starts_with('!') && theirs.starts_with('!')) {
            prop_assert_eq!(ours, theirs);
        }
    }
}
