//! Which XForms, and so which XPath, a document is written in.

use super::Page;
use crate::form::base::{Element, Halt, Result, names};
use crate::xpath::Mode;

/// The versions of XForms that are accepted, newest first. A 1.0 form runs as 1.1.
const SUPPORTED: [&str; 3] = ["2.0", "1.1", "1.0"];

/// The newest supported version that a model lists.
fn newest(model: Element<'_>) -> Option<&'static str> {
    SUPPORTED.into_iter().find(|&version| model.tokens("version").any(|listed| listed == version))
}

/// XPath 1.0 if the first model asks for it or lists nothing above XForms 1.1; else XPath 2.0.
pub(super) fn mode(first_model: Element<'_>) -> Result<Mode> {
    match (first_model.token("xpath-version"), newest(first_model)) {
        (Some("1.0"), _) | (None | Some("2.0"), Some("1.1" | "1.0")) => Ok(Mode::XPath1),
        (None | Some("2.0"), _) => Ok(Mode::XPath2),
        (Some(other), _) => Err(Halt::unsupported(first_model, format!("xpath-version={other:?}"))),
    }
}

impl Page<'_> {
    /// 3.3.1: the default model selects the version, and no other model may rule that one out.
    pub(crate) fn check_versions(&self) -> Result {
        let selected = newest(self.models[0]);
        for &model in self.models.iter().filter(|model| model.tokens("version").next().is_some()) {
            let cause = match (newest(model), selected) {
                (None, _) => format!("it lists none of the versions {}", SUPPORTED.join(", ")),
                (_, Some(selected)) if !model.tokens("version").any(|v| v == selected) => {
                    format!("it does not list {selected}, the version of the default model")
                }
                _ => continue,
            };
            return Err(Halt::exception(names::VERSION_EXCEPTION, model, cause));
        }
        Ok(())
    }
}
