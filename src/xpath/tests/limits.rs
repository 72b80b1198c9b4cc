//! Runaway expressions end in `limit`, and large honest ones do not.

use super::{Bench, check};
use crate::xpath::Mode;

/// `let`s that square or double `$v` so many times, then `result`.
fn grown(start: &str, step: &str, times: usize, result: &str) -> String {
    format!("let $v := {start}{} return {result}", format!(", $v := {step}").repeat(times))
}

#[test]
fn a_huge_range() {
    check(&[
        ("count(1 to 10000000000)", "!limit"),
        ("count(-99999999999999999999999 to 99999999999999999999999)", "!limit"),
        ("count(1 to 1000000)", "1000000"),
        ("count(10000000000 to 1)", "0"),
    ]);
}

#[test]
fn nested_loops() {
    check(&[(
        "let $r := 1 to 9999 return some $a in $r, $b in $r, $c in $r satisfies ()",
        "!limit",
    )]);
}

#[test]
fn values_that_double() {
    check(&[
        (&grown("'ab'", "concat($v, $v)", 60, "1"), "!limit"),
        (&grown("1", "($v, $v)", 60, "1"), "!limit"),
        (&grown("3", "$v * $v", 60, "1"), "!limit"),
    ]);
}

#[test]
fn functions_whose_results_are_the_square_of_their_arguments() {
    let long = |result| grown("'a'", "concat($v, $v)", 17, result);
    check(&[
        (&long("string-join(for $i in 1 to 99999 return '', $v)"), "!limit"),
        (&long("string-join(for $i in 1 to 99999 return $v, '')"), "!limit"),
        (&long("replace($v, 'a', $v)"), "!limit"),
        (&long("string-length(replace($v, 'b', $v))"), "131072"),
        (&long("xs:integer(translate($v, 'a', '9'))"), "!limit"),
    ]);
}

#[test]
fn a_regular_expression_under_a_deadline_still_answers() {
    check(&[
        (
            r"matches('abab', '^(ab)\1$'), tokenize('a--b', '(-)\1'), replace('aab', '(a)\1', '$1')",
            "true a b ab",
        ),
        (r"matches('a', '\1')", "!FORX0002"),
    ]);
}

#[test]
fn absurd_nesting() {
    let nested =
        |open: &str, close: &str, depth| format!("{}1{}", open.repeat(depth), close.repeat(depth));
    check(&[
        (&nested("(", ")", 10_000), "!limit"),
        (&nested("-", "", 10_000), "!limit"),
        (&nested("1+", "", 10_000), "!limit"),
        (&nested("a[", "]", 10_000), "!limit"),
        (&nested("(", "", 10_000), "!limit"),
        (&nested(" ", "", 2_000_000), "!limit"),
        (&nested("1,", "", 50_000), "!limit"),
        (&grown("1", "1", 5_000, "1"), "!limit"),
        (&nested("(", ")", 250), "1"),
        (&nested("1+", "", 990), "991"),
    ]);
}

#[test]
fn a_limit_is_not_taken_for_a_failed_cast() {
    check(&[("count(1 to 10000000000) castable as xs:string", "!limit")]);
}

/// The steps that `expression` takes on a table of so many rows.
fn steps(expression: &str, rows: usize) -> u64 {
    let body: String = (0..rows).map(|n| format!("<row><n>{n}</n></row>")).collect();
    let mut bench = Bench::new(Mode::XPath2, &format!("<data>{body}<rate>2</rate></data>"));
    bench.evaluate(expression).expect(expression);
    bench.engine.steps()
}

#[test]
fn work_on_a_table_grows_with_its_length() {
    for expression in [
        "sum(row/(n * ../rate))",
        "row/preceding-sibling::row[1]",
        "for $i in 1 to count(row) return row[$i]",
        "let $n := row/n return for $i in 1 to count($n) return $n[$i] - $n[last()]",
        "let $n := row/n return for $i in $n return count($n)",
        "row/n = row/concat(n, 'x')",
        "distinct-values(row/n), distinct-values(row/number(n)), distinct-values(1 to count(row))",
    ] {
        assert!(steps(expression, 2000) < 11 * steps(expression, 200), "{expression}");
    }
}
