//! The form benchmark.

fn main() {}
