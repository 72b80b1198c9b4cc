//! Every case of the corpus, on the oracle.

fn main() -> std::process::ExitCode {
    xforms_test::Harness::new().strict().run(xforms_test::Oracle::new)
}
