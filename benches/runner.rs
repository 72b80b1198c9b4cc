//! The runner benchmark.

fn main() {}
