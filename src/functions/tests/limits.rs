use super::evaluate;
use crate::xpath::Mode;

#[test]
fn work_with_a_small_result_still_counts_against_the_limit() {
    let text = "x".repeat(1000);
    let entities = format!(r#"<!DOCTYPE a [<!ENTITY e "{text}">]><a>{}</a>"#, "&e;".repeat(100));
    for call in ["digest($long, 'MD5')", "uri-host($long)", &format!("parse('{entities}')")] {
        let expression =
            format!("let $long := '{}' return for $i in 1 to 300 return {call}", text.repeat(20));
        let outcome = evaluate(Mode::XPath2, "<data/>", &expression);
        assert!(outcome.is_err_and(|error| error.is_limit()), "{call:.10}");
    }
}
