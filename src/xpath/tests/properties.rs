//! No text makes the parser of signatures or of expressions panic.

use proptest::prelude::*;
use proptest::sample::select;

use super::{Bench, DATA, seeded};
use crate::xml::Namespaces;
use crate::xpath::{Mode, Signature};

/// Text made of `pieces`, with an arbitrary character now and then.
fn soup(pieces: &'static str) -> impl Strategy<Value = String> {
    let piece = select(pieces.split('|').collect::<Vec<_>>()).prop_map(str::to_owned);
    let parts = prop_oneof![12 => piece, 1 => any::<char>().prop_map(String::from)];
    prop::collection::vec(parts, 0..16).prop_map(|parts| parts.concat())
}

const TYPES: &[&str] = &[
    "xs:string?",
    "item()+",
    "element()*",
    "element(a, xs:untyped)",
    "document-node(element(é))?",
    "processing-instruction(x)",
    "empty-sequence()",
];

proptest! {
    #![proptest_config(seeded())]

    #[test]
    fn any_signature_is_parsed_or_refused(
        start in select(&["", "f(", "f($a as ", "f() as "][..]),
        rest in soup("f|é:|xs:string|(|)|$|$a|,| as | |element(|item()|*|?|(:|:)|'|:="),
    ) {
        let namespaces = Namespaces::default().with_standard_prefixes();
        if let Err(error) = Signature::parse(&format!("{start}{rest}"), &namespaces) {
            prop_assert!(error.to_string().contains("column"));
        }
    }

    #[test]
    fn a_signature_keeps_its_types(
        types in prop::collection::vec(select(TYPES), 1..6),
        gap in select(&["", " ", "\n", " (: a, (: b) :) :) "][..]),
    ) {
        let parameters = types[1..].iter().enumerate().map(|(n, t)| format!("{gap}$p{n} as {t}{gap}"));
        let text = format!("f{gap}({}){gap}as {}", parameters.collect::<Vec<_>>().join(","), types[0]);
        let signature = Signature::parse(&text, &Namespaces::default().with_standard_prefixes())?;
        let parsed = signature.parameters.iter().map(|parameter| &parameter.declared);
        let parsed: Vec<_> = [&signature.result].into_iter().chain(parsed).map(ToString::to_string).collect();
        prop_assert_eq!(parsed, types);
    }

    #[test]
    fn any_expression_gives_a_value_or_a_placed_error(
        text in soup("let |let $a:=|for |$a|$é|:=| in | return |,|if(|)| then | else |(|1|'|\"|(:|:)|😀| |row|/|[|]|:|*|-"),
        mode in select(&[Mode::XPath1, Mode::XPath2][..]),
    ) {
        if let Err(error) = Bench::new(mode, DATA).evaluate(&text) {
            prop_assert!(error.to_string().contains("column"));
        }
    }

    /// Whatever stands before it, in a string or a comment, `let` works and errors keep their place.
    #[test]
    fn strings_do_not_move_places(noise in "(let|if|[$a:=é😀,( ]){0,12}", bindings in 1..5_usize) {
        let head = format!("let $a:='{noise}'{} return ", ",$a:=$a".repeat(bindings));
        let mut bench = Bench::new(Mode::XPath1, DATA);
        prop_assert_eq!(bench.show(&format!("{head}if(1, $a, 0)")), noise);
        let error = bench.evaluate(&format!("{head}$b")).unwrap_err().to_string();
        let place = format!("column {} ", head.chars().count() + 1);
        prop_assert!(error.contains(&place), "{}", error);
    }
}
