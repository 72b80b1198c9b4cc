//! The JSON mappings, where the corpus does not reach: places, limits, commands and properties.

mod commands;
mod comparison;
mod limits;
mod messages;
mod properties;
mod strategies;

use xforms_test::json::Mapping;

const MAPPINGS: [Mapping; 4] = [Mapping::XForms2, Mapping::Wiki, Mapping::Flat, Mapping::Nested];
