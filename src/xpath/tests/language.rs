//! XPath 2.0 and `let`.

use super::check;

#[test]
fn axes() {
    check(&[
        ("row/@id", "1 2"),
        ("q:row/@id, q:*/@id, *:row/@id", "3 3 1 2 3"),
        ("//n", "3 10 x"),
        ("(//n)[2], //n[2]", "10"),
        ("row[2]/s/ancestor::*/name()", "data row"),
        ("row[2]/s/ancestor::*[1]/name()", "row"),
        ("row[2]/s/(ancestor::*)[1]/name()", "data"),
        ("empty/preceding-sibling::*[1]/@id, empty/preceding-sibling::*[last()]/@id", "3 1"),
        ("row[2]/s/preceding::*/name()", "row n s n"),
        ("row[2]/s/preceding::*[2]", "b"),
        ("row[2]/n/following::*/name()", "s p:row n empty"),
        ("row[2]/@id/following::*[1], row[2]/@id/preceding::*[1]", "10 b"),
        ("count(row/@id/following-sibling::node())", "0"),
        ("count(row/..), count(//*/..)", "1 5"),
        ("comment(), processing-instruction('target'), processing-instruction(other)", "note go"),
        ("namespace::*/name(), namespace::p", "xml p urn:p"),
        ("namespace::p is namespace::p, namespace::p << @xml:lang", "true true"),
        (
            "(/) instance of document-node(element(data)), (/) instance of document-node(element(x))",
            "true false",
        ),
    ]);
}

#[test]
fn node_sets() {
    check(&[
        ("(row[2] | row[1] | row[2])/@id", "1 2"),
        ("(* intersect row)/@id, (* except row)/@id", "1 2 3"),
        ("(row[2], row[1])/@id", "1 2"),
        ("(row[2], row[1])/string(@id)", "2 1"),
        ("row[1] << row[2], row[1] >> row[1]/n, row[1] is *[1], missing is .", "true false true"),
        ("row | 1", "!XPTY0004"),
        ("row is row", "!XPTY0004"),
        ("row/(n, 1)", "!XPTY0018"),
        ("(1, 2)/n", "!XPTY0019"),
        ("(1)[n]", "!XPTY0020"),
    ]);
}

#[test]
fn predicates_and_focus() {
    check(&[
        ("position(), last()", "2 5"),
        ("(10 to 15)[. mod 2 = 0][2]", "12"),
        ("(10 to 15)[last() - 1], (10 to 15)[position() > 5]", "14 15"),
        ("(1, 2)[1.5], (1, 2)[0], (1, 2)[-1], (1, 2)[3], (1, 2)[0e0 div 0]", ""),
        ("(3, 2, 1)[.]", "2"),
        ("(1, 2)['a'], (1, 2)['']", "1 2"),
        ("for $i in (2, 1) return row[$i]/n", "10 3"),
        ("(1, 2)[(1, 2)]", "!FORG0006"),
        ("missing[1 div 0]", ""),
    ]);
}

#[test]
fn arithmetic() {
    check(&[
        ("0.1 + 0.2, 1 div 4, 7 idiv 2, -7 mod 2", "0.3 0.25 3 -1"),
        ("9223372036854775807 + 1", "9223372036854775808"),
        ("(row[1]/n + 1) instance of xs:double, -row[1]/n", "true -3"),
        ("missing + 1", ""),
        ("1e0 div 0, 1e24", "INF 1.0E24"),
        ("xs:date('2012-03-14') - xs:date('2012-02-28')", "P15D"),
        ("row[1]/n to 5, 2 to 1", "3 4 5"),
        ("1 div 0", "!FOAR0001"),
        ("'1' + 1", "!XPTY0004"),
        ("row/n + 1", "!XPTY0004"),
        ("q:row/n + 1", "!FORG0001"),
        ("1.0 to 2", "!XPTY0004"),
    ]);
}

#[test]
fn comparisons() {
    check(&[
        ("row[1]/n < row[2]/n, row[1]/n < 10", "false true"),
        ("row/n = 10, row/n != 10, missing = missing, missing != 1", "true true false false"),
        ("row/s = ('x', 'a'), row/s = ('x', 'y'), row/n = (4, 3.0)", "true false true"),
        ("row[1]/n eq '3', missing eq 1", "true"),
        (
            "row[1]/@id = true(), xs:untypedAtomic('2012-03-14') < xs:date('2013-01-01')",
            "true true",
        ),
        ("number('x') = number('x'), number('x') != number('x')", "false true"),
        ("xs:anyURI('a') = 'a', 1 = 1.0, 1 lt 1e0", "true true false"),
        ("row[1]/n eq 3", "!XPTY0004"),
        ("'1' = 1", "!XPTY0004"),
        ("row/s = 1", "!FORG0001"),
    ]);
}

#[test]
fn types() {
    check(&[
        ("1 instance of xs:decimal, 1.0 instance of xs:integer", "true false"),
        ("() instance of empty-sequence(), 1 instance of empty-sequence()", "true false"),
        ("row instance of element(row)+, row instance of element()?", "true false"),
        (". instance of element(*, xs:untyped), . instance of element(*, xs:string)", "true false"),
        (
            "data(empty) instance of xs:untypedAtomic, data(comment()) instance of xs:string",
            "true true",
        ),
        ("'12' cast as xs:byte, '200' castable as xs:byte, () cast as xs:date?", "12 false"),
        (
            "() castable as xs:date, () castable as xs:date?, (1, 2) castable as xs:byte",
            "false true false",
        ),
        ("xs:QName('q:row') eq node-name(q:row), 'z:a' castable as xs:QName", "true false"),
        ("1 treat as xs:string", "!XPDY0050"),
        ("xs:QName('z:a')", "!FONS0004"),
        ("xs:QName(string(1))", "!XPTY0004"),
        ("1 cast as xs:anyAtomicType", "!XPST0080"),
        ("1 instance of integer", "!XPST0051"),
    ]);
}

#[test]
fn for_and_quantifiers() {
    check(&[
        ("for $a in (1, 2), $b in ($a, 10) return $a * $b", "1 10 4 20"),
        ("some $n in row/n satisfies $n > 5, every $n in row/n satisfies $n > 5", "true false"),
        ("some $n in () satisfies true(), every $n in () satisfies false()", "false true"),
        ("if (row) then 1 else 1 div 0, false() and 1 div 0", "1 false"),
        ("(for $a in 1 return $a), $a", "!XPST0008"),
    ]);
}

#[test]
fn let_binds_a_whole_sequence() {
    check(&[
        ("let $a := (1, 2, 3) return count($a)", "3"),
        ("let $a := () return 'once'", "once"),
        ("let$a:=1,$b:=$a+1,$a:=($b*2)return$a", "4"),
        ("for $a in (1, 2) return let $b := ($a, $a) return for $c in $b return $c", "1 1 2 2"),
        ("let $a := let $a := 1 return $a + 1 return $a + 1", "3"),
        ("'é😀', let (: for :) $é (: := :) := 'let $x := 1' return $é", "é😀 let $x := 1"),
        ("let $let := 1, $q:a := 2 return ($let, $q:a, count(let))", "1 2 0"),
        ("let $a in 1 return $a", "!XPST0003"),
        ("let $a := 1, $b = 2 return $a", "!XPST0003"),
        ("for $a := 1 return $a", "!XPST0003"),
        ("some $a := 1 satisfies $a", "!XPST0003"),
    ]);
}

#[test]
fn builtin_functions() {
    check(&[
        ("sum(row/n), avg(row/n), max(row/n), sum(())", "13 6.5 10 0"),
        ("round(2.5) instance of xs:decimal, abs(row[1]/n) instance of xs:double", "true true"),
        ("concat('a', 1.50, (), row[1]/s), string-join(row/s, '-')", "a1.5b b-a"),
        (
            "substring('12345', 2, row[1]/n), row/n/string-length(), (123)[string-length() = 3]",
            "234 1 2 123",
        ),
        (
            "replace('abc', '(b)', '[$1]'), tokenize('a b', ' '), matches('A', 'a', 'i')",
            "a[b]c a b true",
        ),
        (
            "distinct-values((1, 1.0, 1e0, 'a', row/s, 2)), distinct-values(row/(s, .)/'x')",
            "1 a b 2 x",
        ),
        (
            "distinct-values((2, 1, 2)), distinct-values((0e0, -0e0, number('x'), number('y')))",
            "2 1 0 NaN",
        ),
        ("reverse(row)/string(@id), subsequence(1 to 5, 4), index-of((1, 2, 1), 1)", "2 1 4 5 1 3"),
        (
            "name(q:row), local-name(q:row), namespace-uri(q:row), name(root(.)/*)",
            "p:row row urn:p data",
        ),
        ("in-scope-prefixes(.), namespace-uri-for-prefix('p', empty)", "xml p urn:p"),
        (
            "id('one')/@id, lang('en'), deep-equal(row[1], row[1]), deep-equal(row[1], row[2])",
            "1 true true false",
        ),
        ("current-dateTime() eq current-dateTime(), implicit-timezone()", "true PT0S"),
        ("trace(1, 'label')", "1"),
    ]);
}

#[test]
fn builtin_functions_check_their_arguments() {
    check(&[
        ("substring(12345, 2)", "!XPTY0004"),
        ("substring('12345', 2, '2')", "!XPTY0004"),
        ("upper-case(row/s)", "!XPTY0004"),
        ("round('1')", "!XPTY0004"),
        ("name(1)", "!XPTY0004"),
        ("concat('a', 'b', (1, 2))", "!XPTY0004"),
        ("(1)[name()]", "!XPTY0004"),
    ]);
}

#[test]
fn nothing_is_read_from_outside() {
    check(&[
        ("doc('Cargo.toml')", "!FODC0002"),
        ("doc-available('Cargo.toml'), doc(()), collection()", "false"),
        ("unparsed-text('Cargo.toml')", "!XPST0017"),
    ]);
}

#[test]
fn keywords_can_be_names() {
    let xml = "<d><for>1</for><if>2</if><div>6</div><text>4</text><return>5</return><to>7</to></d>";
    super::Bench::new(crate::xpath::Mode::XPath2, xml).check(&[
        ("for, if, text, return, to", "1 2 4 5 7"),
        ("div div if, for * for, to - return", "3 1 2"),
    ]);
}
