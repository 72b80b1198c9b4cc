//! The choice of mapping, and its options.

use std::fmt;
use std::str::FromStr;

use super::Error;
use super::error::excerpt;
use crate::xml::chars::is_ncname;

/// A way of writing JSON as XML.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Mapping {
    /// What XForms 2.0 settled on: an array is an element with a child for each item.
    #[default]
    XForms2,
    /// Pemberton, May 2011: an array is a run of elements, of which the first is marked.
    Wiki,
    /// Boyer, 5 June 2011: an array is a run of elements, all of them marked.
    Flat,
    /// Boyer and Van den Bleeken, 16 June 2011: as `xforms2`, with `empty` and escaped names.
    Nested,
}

/// How a member's name becomes an element's.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Names {
    /// What a name cannot hold becomes `_`, and the attribute `name` then has the original.
    Attribute,
    /// The same, with `name` on every member that was quoted.
    Always,
    /// What a name cannot hold becomes `_HEX_`, so different names give different elements.
    Escape,
    /// As `Escape`, plus `name` wherever the element's name differs from the original.
    Both,
}

/// What becomes of a character that XML forbids.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Illegal {
    /// It is left out.
    Drop,
    /// A control character gains 0xE000, and loses it on the way back; others become U+FFFD.
    Shift,
    /// It is written with a backslash, in a text marked `escaped="true"`. Nothing is lost.
    Escape,
    /// The input is refused.
    Reject,
}

/// Gives a choice the spelling that it has in the protocol and on the command line.
macro_rules! spelled {
    ($choice:ident, $option:literal: $($variant:ident = $word:literal),+) => {
        impl $choice {
            pub(crate) const WORDS: &[&str] = &[$($word),+];
        }

        impl fmt::Display for $choice {
            fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
                formatter.pad(match self { $(Self::$variant => $word),+ })
            }
        }

        impl FromStr for $choice {
            type Err = Error;

            fn from_str(word: &str) -> Result<Self, Error> {
                match word {
                    $($word => Ok(Self::$variant),)+
                    _ => Err(unknown_word($option, word, Self::WORDS)),
                }
            }
        }
    };
}

spelled!(Mapping, "mapping": XForms2 = "xforms2", Wiki = "wiki", Flat = "flat", Nested = "nested");
spelled!(Names, "names": Attribute = "attribute", Always = "always", Escape = "escape", Both = "both");
spelled!(Illegal, "illegal": Drop = "drop", Shift = "shift", Escape = "escape", Reject = "reject");

fn unknown_word(option: &str, word: &str, words: &[&str]) -> Error {
    Error::bad_option(format!(
        "{option} must be one of {}, not {}",
        words.join(", "),
        excerpt(word)
    ))
}

/// A mapping with its options. Convert back with the options that the XML was made with.
#[derive(Debug, Clone, PartialEq, Eq)]
#[non_exhaustive]
pub struct Options {
    pub(super) mapping: Mapping,
    /// The name of the root element. It must be an NCName.
    pub root: String,
    /// The name of an array item's element. It must be an NCName. `wiki` has no such elements.
    pub item: String,
    /// How a member's name becomes an element's.
    pub names: Names,
    /// What becomes of a character that XML forbids.
    pub illegal: Illegal,
    /// Whether to accept unquoted names and `\'`. With [`Names::Always`], a member whose element
    /// has no `name` also goes back unquoted.
    pub lenient: bool,
    /// Whether to indent the result. It changes no value.
    pub pretty: bool,
}

impl Options {
    /// A mapping with its own defaults.
    pub fn new(mapping: Mapping) -> Self {
        let defaults = mapping.rules().defaults();
        Self {
            mapping,
            root: defaults.root.to_owned(),
            item: defaults.item.to_owned(),
            names: defaults.names,
            illegal: defaults.illegal,
            lenient: defaults.lenient,
            pretty: false,
        }
    }

    /// The mapping that these options are for.
    pub fn mapping(&self) -> Mapping {
        self.mapping
    }

    pub(crate) fn check(&self) -> Result<(), Error> {
        for (option, name) in [("root", &self.root), ("item", &self.item)] {
            if !is_ncname(name) {
                let name = excerpt(name);
                let cause = format!("{option} must be an XML name without a colon, not {name}");
                return Err(Error::bad_option(cause));
            }
        }
        Ok(())
    }
}

impl Default for Options {
    fn default() -> Self {
        Self::new(Mapping::default())
    }
}
