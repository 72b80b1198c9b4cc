use super::{check, evaluate};
use crate::xpath::Mode;

const DATA: &str = "<data><n>2</n><n>-1</n><n>8</n><x/><x> </x><card>79927398713</card></data>";

#[test]
fn booleans() {
    let table = [
        ("boolean-from-string('tRUe')", "true"),
        ("boolean-from-string(1)", "true"),
        ("boolean-from-string('yes')", "false"),
        ("is-card-number('79927398710')", "false"),
        ("is-card-number('7992 7398 713')", "false"),
        ("is-card-number('')", "true"),
        ("count(*[. != ''][is-card-number()])", "1"),
        ("if(x, n, 0)", "2"),
        ("if(missing, 1, 1 = 1)", "true"),
        ("choose('false', n, 0)", "2|-1|8"),
        ("choose(0, n, 0)", "0"),
        ("choose(true(), 1, property('reserved'))", "!invalid-value"),
    ];
    check(Mode::XPath1, DATA, &table);
}

#[test]
fn numbers() {
    let table = [
        ("avg(n)", "3"),
        ("min(n)", "-1"),
        ("max(n)", "8"),
        ("avg(missing)", "NaN"),
        ("max(missing)", "NaN"),
        ("min(n | x)", "NaN"),
        ("count-non-empty(x)", "1"),
        ("power(n, -2)", "0.25"),
        ("power(-8, 0.5)", "NaN"),
        ("power(1, missing)", "NaN"),
        ("random(true()) >= 0 and random() < 1 and random() != random()", "true"),
        ("index('nothing')", "NaN"),
    ];
    check(Mode::XPath1, DATA, &table);
}

#[test]
fn strings() {
    let table = [
        ("compare('apple', 'Orange')", "1"),
        ("compare('\u{FFFD}', '\u{10000}')", "-1"),
        ("compare(missing, '')", "0"),
        ("property('version')", "1.1"),
        ("property('my:own')", ""),
        ("property('not a name')", ""),
        ("property('Version')", "!invalid-value"),
    ];
    check(Mode::XPath1, DATA, &table);
}

/// The hashes of `abc` are those of RFC 1321 and FIPS 180, and the keyed ones of RFC 2202 and 4231.
#[test]
fn hashes() {
    let keyed =
        |algorithm| format!("hmac('Jefe', 'what do ya want for nothing?', '{algorithm}', 'hex')");
    for (expression, start) in [
        ("digest('abc', 'MD5', 'hex')", "900150983cd24fb0"),
        ("digest('abc', 'SHA-1')", "qZk+NkcGgWq6PiVxeFDCbJzQ2J0="),
        ("digest('abc', 'SHA-256', 'hex')", "ba7816bf8f01cfea"),
        ("digest('abc', 'SHA-384', 'hex')", "cb00753f45a35e8b"),
        ("digest('abc', 'SHA-512', 'hex')", "ddaf35a193617aba"),
        (&keyed("MD5"), "750c783e6ab0b503"),
        (&keyed("SHA-512"), "164b7a7bfcf819e2"),
    ] {
        let hash = evaluate(Mode::XPath1, DATA, expression).unwrap();
        assert!(hash.starts_with(start), "{expression} is {hash}");
    }
    for expression in ["digest('', 'sha-1')", "digest('', 'MD5', '')", "hmac('', '', 'MD5', 'HEX')"]
    {
        assert!(evaluate(Mode::XPath1, DATA, expression).unwrap_err().in_xforms_function());
    }
}

#[test]
fn ids() {
    let data = r#"<data xmlns:i="http://www.w3.org/2001/XMLSchema-instance"
            xmlns:s="http://www.w3.org/2001/XMLSchema">
        <e xml:id="a">1</e><e key=" b ">2</e><e xml:id="a">3</e><e id="c">4</e>
        <e i:type="s:ID">d</e><key>e</key><ref>b</ref><ref>d a</ref></data>"#;
    let table = [
        ("id(' b a b c')", "1|2"),
        ("id(ref)", "1|2|d"),
        ("id('e', missing)", "e"),
        ("id('a b', e[position() > 1])", "2|3"),
        (r#"id('a b', parse('<other xml:id="a">5</other>'))"#, "5"),
    ];
    check(Mode::XPath1, data, &table);
}

#[test]
fn current_stays_outside_predicates() {
    check(Mode::XPath1, DATA, &[("n[. = current()/n[3]]", "8")]);
}
