//! The oracle as a runner processor.
