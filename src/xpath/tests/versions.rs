//! Telling the versions of XPath apart.

use super::{Bench, DATA};
use crate::functions::LIBRARY;
use crate::xml::Namespaces;
use crate::xpath::{Mode, needs_xpath2};

#[track_caller]
fn check_needs(expected: bool, expressions: &str) {
    let namespaces = Namespaces::default().with_standard_prefixes();
    for expression in expressions.split(';') {
        assert_eq!(needs_xpath2(expression, &namespaces, LIBRARY), expected, "{expression}");
    }
}

#[test]
fn xpath_1_and_the_xforms_1_1_library_need_no_more() {
    check_needs(
        false,
        "a/b[@c = 1]/../.;//xf:*|/;$v + -1.5 div .5;instance('a')/b;(a | b)[1]/text();\
         if(a, 'b', \"it's\");xf:power(2, 3);id('a', .);concat(a, b, c, d);a = b = c;\
         processing-instruction('a');for/to/eq;max(a) mod 2;'(: a :)';./a",
    );
}

#[test]
fn what_is_wrong_in_both_needs_no_more() {
    check_needs(false, ";1 +;nope();nope(1 to 2);count();p:a;a || b;head(a);if(1 eq 1, 2, 3)");
}

#[test]
fn newer_syntax_and_functions_need_more() {
    check_needs(
        true,
        "1, 2;();1 to 2;a eq b;a is b;a << b;1 idiv 2;a union b;a except b;+1;1e3;'it''s';\
         1 (: a :);*:a;element();processing-instruction(a);a/string();a/(b);a/$v;.[1];..[1];\
         if (a) then b else c;for $a in b return c;let $a := 1 return $a;a cast as xs:date;\
         'a' castable as xs:QName;a instance of node();xs:integer(a);fn:count(a);exists(a);\
         sum(a, 0);contains(a, b, c);uri-host(a);serialize(.);a[b[lower-case(c)]]",
    );
}

#[test]
fn xpath_3_is_named() {
    let syntax = "'a' || 'b';row ! n;1 => string();map { 1: 2 };array { 1 };[1, 2];$m?a;count#1;\
                  function($a) { $a };$f(1);concat(?, 'a');Q{urn:p}row;namespace-node();\
                  . instance of map(*);. instance of function(*)";
    let functions = "head(row);fn:tail(row);format-number(1, '0');string-join(row);round(1.5, 1);\
                     tokenize('a b');trace(1);data();node-name()";
    for (expressions, code) in [(syntax, "XPST0003"), (functions, "XPST0017")] {
        for expression in expressions.split(';') {
            let error = Bench::new(Mode::XPath2, DATA).evaluate(expression).expect_err(expression);
            assert_eq!(error.code(), code, "{error}");
            assert!(error.to_string().contains("is XPath 3"), "{error}");
        }
    }
}
