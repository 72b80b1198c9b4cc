//! The judge's two properties, over the whole corpus: a wrong reply never passes, and a right one
//! never fails a required case.
//!
//! The oracle answers each case once. Its replies are then spoilt or respelt, and played back.

mod ill_formed;
mod json_spelling;
mod loading;
mod places;
mod recording;
mod right;
mod wrong;
mod xml_spelling;
