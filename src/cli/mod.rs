//! The command line: a file per command.

mod convert;
mod eval;
mod form;
mod input;
mod report;

use std::process::ExitCode;

use clap::{Parser, Subcommand};

/// A conformance suite and reference oracle for the hard corners of XForms.
#[derive(Parser)]
#[command(name = "xforms-test", version)]
struct Cli {
    #[command(subcommand)]
    command: Command,
}

#[derive(Subcommand)]
enum Command {
    Report(report::Args),
    ToXml(convert::ToXml),
    ToJson(convert::ToJson),
    Eval(eval::Args),
    Form(form::Args),
}

/// How a command that could run ended. An error means that it could not run: exit status 2.
enum Status {
    /// Exit status 0: success, or the gate holds.
    Success,
    /// Exit status 1: the gate fails, a disagreement was found, or the input was refused.
    Failure,
}

/// Runs the command that the process's arguments name.
pub fn main() -> ExitCode {
    let status = match Cli::parse().command {
        Command::Report(args) => args.run(),
        Command::ToXml(args) => args.run(),
        Command::ToJson(args) => args.run(),
        Command::Eval(args) => args.run(),
        Command::Form(args) => args.run(),
    };
    match status {
        Ok(Status::Success) => ExitCode::SUCCESS,
        Ok(Status::Failure) => ExitCode::from(1),
        Err(error) => {
            eprintln!("error: {error:#}");
            ExitCode::from(2)
        }
    }
}
