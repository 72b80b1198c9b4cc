//! The faults of attribute value templates, which the corpus leaves open.

use proptest::prelude::*;
use proptest::test_runner::RngSeed;
use xforms_test::protocol::{Answer, Entry, Reply};

use crate::harness::form;

fn label_of(template: &str) -> Option<String> {
    let output = format!("<output id='o' value='1' label=\"{template}\"/>");
    match form("<a>x</a>", "", &output).in_version_2().reply(&["read o"]) {
        Reply::Ok(Answer::Trace(trace)) => match &trace[..] {
            [Entry::Control(control)] => Some(control.label.clone()),
            [Entry::Exception(_)] => None,
            other => panic!("{template}: {other:?}"),
        },
        other => panic!("{template}: {other:?}"),
    }
}

#[test]
fn a_malformed_template_is_an_exception() {
    for template in ["{a", "a}", "{}", "{a +}"] {
        assert_eq!(label_of(template), None, "{template}");
    }
}

proptest! {
    #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(1), ..ProptestConfig::default() })]

    #[test]
    fn doubling_its_braces_makes_any_text_literal(text in "[a{}'(:)é]{0,10}") {
        prop_assert_eq!(label_of(&text.replace('{', "{{").replace('}', "}}")), Some(text));
    }

    #[test]
    fn any_template_gives_a_label_or_an_exception(template in "[a{}'(:)é,]{0,10}") {
        let is_plain = !template.contains(['{', '}']);
        prop_assert!(label_of(&template) == Some(template) || !is_plain);
    }
}
