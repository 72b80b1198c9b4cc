//! Which rules a form gets.

use crate::harness::{button, form};

const DATA: &str = "<low>9</low><high>10</high>";
/// True under XPath 1.0, which compares numbers, and false under 2.0, which compares strings.
const PROBE: &str = "<output id='o' value='low &lt; high'/>";

fn is_xforms_1_1(model: &str, body: &str) -> bool {
    form(DATA, model, &format!("{PROBE}{body}")).unversioned().run(&["read o"]) == ["o=true"]
}

#[test]
fn a_form_without_a_version_is_xforms_1_1_even_with_the_markup_of_2_0() {
    for body in [
        "",
        "<output value=\"if(low, 'a', 'b')\"/>",
        "<var name='v' value='low'/><output value='$v' label='{high}'/>",
        "<h:p onclick='if (a) { exists(b) }'>ends-with(a, b)</h:p>",
        "<output label='{{1 to 2}}'>1 to 2</output>",
        &button("b", "<message iterate='*'/>"),
    ] {
        assert!(is_xforms_1_1("", body), "{body}");
    }
}

#[test]
fn a_function_or_an_expression_that_needs_more_makes_it_2_0() {
    for (model, body) in [
        ("<function signature='f()' value='1'/>", ""),
        ("<bind nodeset='low' relevant='exists(.)'/>", ""),
        ("<submission resource=\"{upper-case('a')}\"/>", ""),
        ("", "<h:p xf:repeat-nodeset='1 to 2'/>"),
        ("", "<send if='low eq high'/>"),
        ("", "<output value='xf:serialize(.)'/>"),
    ] {
        assert!(!is_xforms_1_1(model, body), "{model}{body}");
    }
}

#[test]
fn a_step_gets_the_xpath_that_it_needs_and_leaves_the_form_its_own() {
    let steps = ["eval 1 div 0", "eval (1 to 2)[2] div 0e0", "eval low < high"];
    assert_eq!(form(DATA, "", "").unversioned().run(&steps), ["Infinity", "INF", "true"]);
}

#[test]
fn braces_are_literal_only_under_a_stated_1_1() {
    let stated = || form(DATA, "", &button("go", "<load show='new' resource='?{low}'/>"));
    assert_eq!(stated().run(&["press go"]), ["load http://forms.test/form.xhtml?{low}"]);
    assert_eq!(stated().unversioned().run(&["press go"]), ["load http://forms.test/form.xhtml?9"]);
}
