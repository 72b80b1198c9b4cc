//! The flags that choose a mapping and override its options.

use std::str::FromStr;

use clap::builder::{PossibleValuesParser, TypedValueParser};

use crate::json::{Error, Illegal, Mapping, Names, Options};

#[derive(clap::Args)]
#[command(next_help_heading = "Mapping (each has its own defaults for the rest)")]
pub(super) struct MappingArgs {
    /// How JSON is written as XML
    #[arg(long, default_value_t, value_parser = one_of::<Mapping>(Mapping::WORDS))]
    mapping: Mapping,
    /// The name of the root element
    #[arg(long, value_name = "NAME")]
    root: Option<String>,
    /// The name of an array item's element
    #[arg(long, value_name = "NAME")]
    item: Option<String>,
    /// How a member's name becomes an element's
    #[arg(long, value_parser = one_of::<Names>(Names::WORDS))]
    names: Option<Names>,
    /// What becomes of a character that XML forbids; escape loses nothing
    #[arg(long, value_parser = one_of::<Illegal>(Illegal::WORDS))]
    illegal: Option<Illegal>,
    /// Accept unquoted names and \' in JSON
    #[arg(long, value_name = "BOOL", num_args = 0..=1, require_equals = true, default_missing_value = "true")]
    lenient: Option<bool>,
}

impl MappingArgs {
    pub(super) fn into_options(self) -> Result<Options, Error> {
        let mut options = Options::new(self.mapping);
        options.root = self.root.unwrap_or(options.root);
        options.item = self.item.unwrap_or(options.item);
        options.names = self.names.unwrap_or(options.names);
        options.illegal = self.illegal.unwrap_or(options.illegal);
        options.lenient = self.lenient.unwrap_or(options.lenient);
        options.check()?;
        Ok(options)
    }
}

fn one_of<T>(words: &'static [&'static str]) -> impl TypedValueParser<Value = T>
where
    T: FromStr<Err = Error> + Clone + Send + Sync + 'static,
{
    PossibleValuesParser::new(words).try_map(|word| word.parse())
}
