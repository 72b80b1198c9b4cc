//! `serve`: the oracle behind the protocol.

use std::io;

use anyhow::Context;
use clap::builder::PossibleValuesParser;
use xforms_test_runner::protocol::{Hello, Reply, Request};
use xforms_test_runner::{Fault, Processor, serve};

use super::{Status, print};
use crate::Oracle;

/// Be an external processor: answer the protocol's requests from standard input with the oracle
#[derive(clap::Args)]
pub(super) struct Args {
    /// Offer only these ops, separated by commas [default: all]
    #[arg(long, value_name = "OPS", value_delimiter = ',', value_parser = PossibleValuesParser::new(Request::OPS))]
    ops: Option<Vec<String>>,
}

impl Args {
    pub(super) fn run(self) -> anyhow::Result<Status> {
        let ops =
            self.ops.unwrap_or_else(|| Request::OPS.iter().map(|&op| op.to_owned()).collect());
        let served = serve(&mut Offering(ops), io::stdin().lock(), io::stdout().lock());
        print::ignoring_closed_pipe(served).context("cannot go on serving")?;
        Ok(Status::Success)
    }
}

/// The oracle with only these ops.
struct Offering(Vec<String>);

impl Processor for Offering {
    fn hello(&mut self) -> Result<Hello, Fault> {
        let mut hello = Oracle::new().hello()?;
        hello.ops.retain(|op| self.0.contains(op));
        Ok(hello)
    }

    fn answer(&mut self, request: &Request) -> Result<Reply, Fault> {
        if self.0.iter().any(|op| op == request.op()) {
            return Oracle::new().answer(request);
        }
        Ok(Reply::Unsupported(format!("the op {}", request.op())))
    }
}
