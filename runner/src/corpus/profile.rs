//! The parts of the corpus that are scored apart.

use std::fmt;
use std::str::FromStr;

use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

/// A part of the corpus with a score of its own. Each builds on those before it.
#[derive(
    Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize, JsonSchema,
)]
pub enum Profile {
    /// The XForms 1.1 Recommendation.
    #[serde(rename = "xforms-1.1")]
    XForms11,
    /// What the XForms 2.0 draft adopted.
    #[serde(rename = "xforms-2.0")]
    XForms20,
    /// The other designs in the discussions, and this project's own options.
    #[serde(rename = "proposals")]
    Proposals,
}

impl Profile {
    /// Every profile, in order.
    pub const ALL: [Self; 3] = [Self::XForms11, Self::XForms20, Self::Proposals];

    /// The profile as files and commands spell it.
    pub fn name(self) -> &'static str {
        match self {
            Self::XForms11 => "xforms-1.1",
            Self::XForms20 => "xforms-2.0",
            Self::Proposals => "proposals",
        }
    }

    /// The profile in a heading.
    pub(crate) fn title(self) -> &'static str {
        match self {
            Self::XForms11 => "XForms 1.1",
            Self::XForms20 => "XForms 2.0",
            Self::Proposals => "Proposals",
        }
    }
}

impl FromStr for Profile {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, Self::Err> {
        let named = Self::ALL.into_iter().find(|profile| profile.name() == text);
        named.ok_or_else(|| format!("the profiles are {}", Self::ALL.map(Self::name).join(", ")))
    }
}

impl fmt::Display for Profile {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.name())
    }
}
