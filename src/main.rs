//! The `xforms-test` command.

fn main() -> std::process::ExitCode {
    xforms_test::cli::main()
}
