//! What every other folder may use. Nothing here knows of cases.

pub(crate) mod hash;
pub(crate) mod lines;
pub(crate) mod output;
pub mod visible;
