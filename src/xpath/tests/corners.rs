//! The corners of "Functions and Operators" that the engine gets wrong by itself.

use super::check;

#[test]
fn substring_rounds_and_compares_as_doubles() {
    check(&[
        ("substring('abcde', 2, xs:double('INF')), substring('a😀c', 2, 1e300)", "bcde 😀c"),
        ("substring('abcde', -0.5, 2), substring('abcde', -1.5, 2.5)", "a a"),
        ("substring('abcde', xs:double('-INF')), substring('abcde', 1.5, 2.6)", "abcde bcd"),
        ("substring('abcde', xs:double('-INF'), xs:double('INF'))", ""),
        ("substring('abcde', 1e300, 1), substring('abcde', xs:double('NaN'))", " "),
    ]);
}

#[test]
fn resolve_uri_removes_dots_from_the_path_only() {
    for (reference, expected) in [
        ("g?u=a/../b", "http://a/b/c/g?u=a/../b"),
        ("g#s/./x", "http://a/b/c/g#s/./x"),
        ("", "http://a/b/c/d?q"),
        ("?y", "http://a/b/c/d?y"),
        ("#s", "http://a/b/c/d?q#s"),
        ("..", "http://a/b/"),
        ("../../../g", "http://a/g"),
        ("g//h/.", "http://a/b/c/g//h/"),
        ("//g/./h", "http://g/h"),
        ("é b", "http://a/b/c/é b"),
        ("x:/a/../b", "x:/a/../b"),
        ("%", "!FORG0002"),
    ] {
        check(&[(&format!("resolve-uri('{reference}', 'http://a/b/c/d?q')"), expected)]);
    }
    check(&[
        (
            "resolve-uri('http://a/x', 'y'), resolve-uri('urn:a'), resolve-uri(())",
            "http://a/x urn:a",
        ),
        ("resolve-uri('g', 'http://a'), resolve-uri('g', 'file:///a/b')", "http://a/g file:///a/g"),
        ("resolve-uri('g', 'y')", "!FORG0002"),
        ("resolve-uri('g')", "!FONS0005"),
    ]);
}

#[test]
fn an_integer_argument_may_have_any_size() {
    check(&[
        ("round-half-to-even(1.5, 5000000000), round-half-to-even(1.5, -5000000000)", "1.5 0"),
        ("round-half-to-even(15e-1, 5000000000), round-half-to-even(15, -5000000000)", "1.5 0"),
        ("remove((1, 2), 99999999999999999999), remove((), -99999999999999999999)", "1 2"),
        (
            "insert-before(1, 99999999999999999999, 2), insert-before(4, -99999999999999999999, 3)",
            "1 2 3 4",
        ),
    ]);
}

#[test]
fn a_cast_reads_exactly_the_lexical_space() {
    check(&[
        ("'1_000' castable as xs:integer, '1_0' castable as xs:byte", "false false"),
        ("'\u{A0}1' castable as xs:double, '1\u{2003}' castable as xs:boolean", "false false"),
        (
            "'\u{A0}P1D' castable as xs:duration, number('\u{A0}1'), xs:integer(' 1\n')",
            "false NaN 1",
        ),
        ("sum(xs:untypedAtomic('\u{A0}1'))", "!FORG0001"),
        (
            "string-length(xs:anyURI(' \u{A0}a  b ')), xs:untypedAtomic(' a ') = xs:anyURI('a')",
            "4 true",
        ),
        ("xs:hexBinary(xs:base64Binary('QU JD')), xs:base64Binary('QQ= =')", "414243 QQ=="),
        ("xs:duration('-P0D'), xs:duration('-PT0.1S')", "PT0S -PT0.1S"),
    ]);
}

#[test]
fn a_double_becomes_the_closest_decimal() {
    check(&[
        ("xs:decimal(1234567890123456.5e0), xs:decimal(-0e0)", "1234567890123456.5 0"),
        ("xs:decimal(xs:float(0.1))", "0.100000001490116119384765625"),
        ("xs:decimal(0.1e0)", "0.1000000000000000055511151231"),
        ("xs:decimal(1e25), xs:decimal(-1e-40)", "10000000000000000905969664 0"),
        ("xs:decimal(1e30)", "!FOCA0001"),
        ("xs:decimal(xs:double('NaN'))", "!FOCA0002"),
    ]);
}

#[test]
fn equal_values_without_an_order_are_not_ordered() {
    for value in ["xs:duration('P1M')", "xs:gYear('2000')", "xs:hexBinary('41')", "xs:QName('a')"] {
        for operator in ["le", "ge", "<=", ">="] {
            check(&[(&format!("{value} {operator} {value}"), "!XPTY0004")]);
        }
    }
    check(&[("xs:dayTimeDuration('P1D') le xs:dayTimeDuration('PT24H'), 1.0 ge 1", "true true")]);
}

#[test]
fn a_result_has_the_type_that_is_specified() {
    check(&[
        ("max((xs:anyURI('a'), xs:anyURI('b'))) instance of xs:anyURI", "true"),
        (
            "min((xs:anyURI('b'), xs:anyURI('a'))), max((xs:anyURI('b'), 'a')) instance of xs:string",
            "a true",
        ),
        ("sum(xs:int(1)) instance of xs:int", "true"),
        ("(xs:byte(127) + xs:byte(1)) instance of xs:byte", "false"),
        ("(-xs:positiveInteger(1)) instance of xs:positiveInteger", "false"),
    ]);
}

#[test]
fn a_wrong_argument_has_the_code_that_is_specified() {
    check(&[
        ("QName('urn:x', '1a')", "!FOCA0002"),
        ("resolve-QName('a b', .)", "!FOCA0002"),
        ("max('a', 'urn:x')", "!FOCH0002"),
        ("normalize-unicode('a', '\u{A0}NFC')", "!FOCH0003"),
        ("collection('a')", "!FODC0004"),
        ("item(1)", "!XPST0003"),
        ("matches('a', '(?:a)')", "!FORX0002"),
        ("matches('a', 'a', 'q')", "!FORX0001"),
    ]);
}

#[test]
fn a_dot_matches_neither_line_end() {
    check(&[
        ("matches('\r', '.'), matches('\r', '.', 's'), matches('\r', '[.]')", "false true false"),
        (
            r"matches('.', '^\.$'), matches('a', '\ .', 'x'), matches('\a', '\\.')",
            "true false true",
        ),
        ("replace('a\rb', '[a-c-[b]]?.', '-')", "-\r-"),
    ]);
}
