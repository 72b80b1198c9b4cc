//! XPath 1.0 mode.

use super::{Bench, DATA};
use crate::xpath::Mode;

#[track_caller]
fn check(cases: &[(&str, &str)]) {
    Bench::new(Mode::XPath1, DATA).check(cases);
}

#[test]
fn numbers_are_written_without_exponents() {
    check(&[
        ("1 div 0, -1 div 0, 0 div 0, -0", "Infinity -Infinity NaN 0"),
        ("1000000000000 * 1000000000000", "1000000000000000000000000"),
        ("concat(1 div 10000000, '|', 1 div 0)", "0.0000001|Infinity"),
        ("string-length(1000 * 1000 * 1000)", "10"),
        ("0.1 + 0.2", "0.30000000000000004"),
    ]);
}

#[test]
fn numbers_are_read_without_exponents() {
    check(&[
        ("number(' -1.5 '), number('.5'), number('5.')", "-1.5 0.5 5"),
        (
            "number('1e3'), number('+1'), number('INF'), number(''), number('-')",
            "NaN NaN NaN NaN NaN",
        ),
    ]);
}

#[test]
fn every_literal_is_a_double() {
    check(&[
        ("floor(0.99999999999999999999), 9007199254740993, 1.50", "1 9007199254740992 1.5"),
        ("1 instance of xs:double, row[1.00000000000000000001]/@id", "true 1"),
        ("remove((5, 6, 7), 2), 1 to 2", "5 7 1 2"),
    ]);
}

#[test]
fn the_grammar_is_that_of_xpath_1() {
    check(&[
        ("3 > 2 > 1, 1 = 2 = 0, 0 = 1 < 0, 2 < 1 != 3 < 4", "false true true true"),
        ("-row[2]/n | row[1]/n, 6div 2, 7mod 4, --1", "-3 3 3 1"),
        ("count(if | for | div), div div div, * * *", "0 NaN NaN"),
    ]);
    super::check(&[("1 = 1 = true()", "!XPST0003"), ("6div 2", "!XPST0003")]);
}

#[test]
fn operands_are_converted() {
    check(&[
        ("'1' + true(), row/n + 1, missing + 1, -'x'", "2 4 NaN NaN"),
        ("row[1]/n < row[2]/n, '3' < '10', '1.0' = 1, '1.0' = '1'", "true true true false"),
        ("row/s = 1, row/s != 1", "false true"),
        ("missing = false(), empty = true(), 'x' = true(), 2 = true()", "true true true true"),
        ("2 > true(), row > false()", "true true"),
    ]);
}

#[test]
fn arguments_are_converted() {
    check(&[
        (
            "substring(12345, '2', row/n), string(row/s), name(*), concat(row/s, missing)",
            "234 b row b",
        ),
        ("sum(row/n), sum(//n), sum(missing)", "13 NaN 0"),
        ("round('2.5'), floor(missing), ceiling(row/n)", "3 NaN 3"),
        ("translate('abc', 'b', missing), starts-with(true(), 't')", "ac true"),
    ]);
}

#[test]
fn if_is_also_a_function() {
    check(&[
        ("if(row, 'a', 'b'), if (missing, 1, if(true(), 2, 3))", "a 2"),
        ("if (row, empty) then if(0, 'a', 'b') else 'c'", "b"),
        ("concat('é', if(1, 'if(a, b, c)', ''))", "éif(a, b, c)"),
        ("if(1, 2)", "!XPST0017"),
        ("IF(1, 2, 3)", "!XPST0017"),
    ]);
    super::check(&[("if(true(), 'a', 'b')", "!XPST0003"), ("xf:if(true(), 'a', 'b')", "a")]);
}

#[test]
fn the_mode_decides_a_shared_name() {
    check(&[("max(missing), xf:max(missing), count(fn:max(missing))", "NaN NaN 0")]);
    super::check(&[
        ("count(max(missing)), xf:max(missing)", "0 NaN"),
        ("fn:power(2, 3)", "!XPST0017"),
    ]);
}
