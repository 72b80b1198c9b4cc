//! The findings of a smoke test.

use super::{GREEN, RED, styled};
use crate::common::lines::log_section;
use crate::common::visible::visible;
use crate::protocol::Hello;
use crate::run::check::Finding;

/// A line for each step, with the advice under those that need mending.
pub fn checklist(hello: &Hello, findings: &[Finding]) -> String {
    let ok = styled(GREEN, "ok  ");
    let mut text = format!("{ok} hello: {} {}\n", visible(&hello.name), visible(&hello.version));
    for Finding { step, advice, log } in findings {
        let Some(advice) = advice else {
            text += &format!("{ok} {step}\n");
            continue;
        };
        text += &format!("{} {step}\n", styled(RED.bold(), "MEND"));
        let advice = advice.clone() + &log_section(log);
        text.extend(advice.split('\n').map(|line| format!("     {}\n", visible(line))));
    }
    text
}
