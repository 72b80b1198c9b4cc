//! What the corpus cannot ask of every processor: limits, the sandbox and the wording of faults.

use super::{Fault, declare, run_script};
use crate::xml::{Tree, XFORMS, XS};
use crate::xpath::tests::Bench;
use crate::xpath::{Engine, Error, Mode, Sequence};

fn declared_in(mode: Mode, functions: &str) -> Result<Bench, Fault> {
    let markup =
        format!("<model xmlns='{XFORMS}' xmlns:xs='{XS}' xmlns:my='urn:my'>{functions}</model>");
    let model = roxmltree::Document::parse(&markup).unwrap();
    let mut bench = Bench::new(mode, "<data><n>2</n><n>3</n></data>");
    declare(&mut bench.engine, &[model.root_element()]).map(|()| bench)
}

fn declared(functions: &str) -> Bench {
    declared_in(Mode::XPath2, functions).unwrap()
}

fn script(source: &str) -> Bench {
    declared(&format!(
        "<function signature='f()' type='javascript'><![CDATA[{source}]]></function>"
    ))
}

fn action(source: &str, parameters: &[(&str, Sequence)]) -> Result<Vec<String>, Error> {
    let parameters: Vec<_> =
        parameters.iter().map(|(name, value)| (name.to_string(), value.clone())).collect();
    run_script(&Engine::new(Mode::XPath2, &[]), source, &parameters, &Tree::default())
}

#[test]
fn recursion_goes_deep_but_not_for_ever() {
    let nested = format!("{}deep(){}", "1 + (".repeat(40), ")".repeat(40));
    declared(&format!(
        "<function signature='down($n)' value='if ($n = 0) then 0 else 1 + down($n - 1)'/>
         <function signature='deep()' value='{nested}'/>
         <function signature='double($s)' value='double(concat($s, $s))'/>"
    ))
    .check(&[
        ("down(9999)", "9999"),
        ("down(-1)", "!limit"),
        ("deep()", "!limit"),
        ("double('x')", "!limit"),
    ]);
}

#[test]
fn recursion_that_branches_runs_out_of_steps() {
    declared("<function signature='f($n)' value='if ($n = 0) then 1 else f($n - 1) + f($n - 1)'/>")
        .check(&[("f(60)", "!limit"), ("f(10)", "1024")]);
}

#[test]
fn xpath_1_numbers_fit_any_numeric_parameter() {
    let function = "<function signature='f($n as xs:integer) as xs:integer' value='$n + 1'/>";
    declared_in(Mode::XPath1, function)
        .unwrap()
        .check(&[("f(1 + 1), f(n)", "3 3"), ("f(1.5)", "!XPTY0004")]);
}

#[test]
fn an_error_in_a_body_is_placed_in_the_body() {
    let mut bench =
        declared("<function signature='my:f($n as xs:integer)' value='1 + 1 idiv $n'/>");
    let mut message = |expression| bench.evaluate(expression).unwrap_err().to_string();
    assert!(message("my:f(0)").ends_with("at column 5 of `1 + 1 idiv $n`"));
    assert_eq!(
        message("0, my:f('a')"),
        "$n of my:f(): expected xs:integer, found xs:string, at column 4 of `0, my:f('a')`"
    );
}

#[test]
fn a_fault_says_what_is_wrong() {
    for (functions, message) in [
        (
            "<function signature='f($a $b)' value='1'/>",
            "expected `,` or `)`, at column 6 of `f($a $b)`",
        ),
        (
            "<function signature='f($a as xs:no)' value='1'/>",
            "xs:no is not an atomic type, at column 9",
        ),
        ("<function signature='f()' value='$x'/>", "there is no variable $x, at column 1"),
        ("<function signature='f()'> </function>", "xf:function has no body"),
        ("<function signature='f()'><var value='1'/>1</function>", "xf:var has no name attribute"),
        ("<function signature='f()' type='javascript'>return +*</function>", "SyntaxError"),
    ] {
        let error = declared_in(Mode::XPath2, functions).err().expect(functions).error;
        assert_eq!(error.code(), "xforms-compute-exception");
        assert!(error.to_string().contains(message), "{error}");
    }
}

#[test]
fn what_is_not_implemented_is_refused_by_name() {
    for (functions, name) in [
        ("<function signature='f()' type='text/python'>1</function>", "text/python"),
        ("<function signature='f()'><script>1</script></function>", "xf:script"),
    ] {
        let error = declared_in(Mode::XPath2, functions).err().expect(functions).error;
        assert!(error.is_unsupported() && error.to_string().contains(name), "{error}");
    }
}

#[test]
fn a_script_cannot_loop_for_ever() {
    script("for (;;) { try { for (;;) {} } catch (e) {} }").check(&[("f()", "!limit")]);
}

#[test]
fn a_script_cannot_swallow_its_limits() {
    std::thread::scope(|scope| {
        for source in [
            "new Promise(() => { for (;;) {} }); return 1",
            "for (;;) new Promise(() => { for (;;) {} })",
            "for (;;) Promise.resolve({ get then() { for (;;) {} } })",
        ] {
            scope.spawn(move || assert_eq!(script(source).show("f()"), "!limit", "{source}"));
        }
    });
    let caught = "try { for (;;) alert('x'.repeat(1000)) } catch (e) {}";
    assert_eq!(action(caught, &[]).unwrap_err().code(), "limit");
}

#[test]
fn a_script_has_bounded_memory_and_stack() {
    for source in [
        "var a = []; for (;;) a.push(new Float64Array(1e6))",
        "var s = 'x'; for (;;) s += s",
        "return 'x'.repeat(1e9)",
        "function g() { return g() + 1 } return g()",
        "var a = []; a.push(a); return a",
        "return new Array(4e9)",
    ] {
        assert_eq!(script(source).show("f()"), "!limit", "{source}");
    }
    assert_eq!(action("for (;;) alert('x'.repeat(1000))", &[]).unwrap_err().code(), "limit");
}

#[test]
fn a_script_reaches_nothing_outside_and_leaves_nothing_behind() {
    let names = "['require', 'std', 'os', 'fetch', 'XMLHttpRequest', 'process', 'print']";
    script(&format!("return {names}.filter(name => name in globalThis)")).check(&[("f()", "")]);
    script("globalThis.n = (globalThis.n || 0) + 1; return n").check(&[("f(), f()", "1 1")]);
}

#[test]
fn a_script_returns_only_characters_that_xml_allows() {
    script(r"return ['a\0', '\ud800', 10n ** 20n]")
        .check(&[("f()", "a\u{FFFD} \u{FFFD} 100000000000000000000")]);
}

#[test]
fn an_action_gets_its_parameters_and_its_alerts_are_collected() {
    let parameters = [
        ("one", Sequence::from(2_i64)),
        ("many", ["a", "b"].into_iter().collect()),
        ("none", Sequence::empty()),
        ("not-a-name", "x".into()),
        ("class", "y".into()),
    ];
    let alerts = action(
        "alert(one + 1); alert(many.length); alert(none); alert(arguments[3] + arguments[4])",
        &parameters,
    );
    assert_eq!(alerts.unwrap(), ["3", "2", "null", "xy"]);
    let error = action("throw new TypeError('no')", &[]).unwrap_err();
    assert_eq!(error.to_string(), "the script threw TypeError: no");
}
