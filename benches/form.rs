//! How long the oracle takes over a small form, and how it scales with the rows of a repeat.
//!
//! Run it with `cargo bench --bench form`.

use std::hint::black_box;
use std::io::{self, Write};
use std::time::{Duration, Instant};

use xforms_test::protocol::{Answer, Entry, Form, Reply, Request, Step};
use xforms_test::{Oracle, Processor};

const ROUNDS: usize = 21;

/// An order whose rows each have a calculated total. One quantity is edited, and the sum is read.
fn order(rows: usize) -> Request {
    let rows = "<row><price>2</price><quantity>3</quantity><total/></row>".repeat(rows);
    let mut form = Form::default();
    form.document = format!(
        r#"<html xmlns="http://www.w3.org/1999/xhtml" xmlns:xf="http://www.w3.org/2002/xforms">
        <head><xf:model>
          <xf:instance><order xmlns="">{rows}<sum/></order></xf:instance>
          <xf:bind ref="sum" calculate="sum(../row/total)"/>
          <xf:bind ref="row/total" calculate="../price * ../quantity"/>
        </xf:model></head>
        <body>
          <xf:repeat ref="row">
            <xf:input id="quantity" ref="quantity"><xf:label>Quantity</xf:label></xf:input>
            <xf:output ref="total"/>
          </xf:repeat>
          <xf:output id="sum" ref="sum"/>
        </body></html>"#
    );
    form.steps = vec![
        Step::Set { set: "quantity".into(), value: "4".into() },
        Step::Read { read: "sum".into() },
    ];
    Request::Form(form)
}

/// The median time of an order with this many rows, whose answer is checked first.
fn time(rows: usize, runs: usize) -> Duration {
    let (request, mut oracle) = (order(rows), Oracle::new());
    let Ok(Reply::Ok(Answer::Trace(trace))) = oracle.answer(&request) else { panic!("no trace") };
    let sum = (rows * 6 + 2).to_string();
    assert!(matches!(&trace[..], [Entry::Control(control)] if control.value == sum), "{trace:?}");
    let once = |_| {
        let start = Instant::now();
        black_box(oracle.answer(black_box(&request))).ok();
        start.elapsed()
    };
    let mut times: Vec<_> = (0..runs).map(once).collect();
    times.sort();
    times[runs / 2]
}

fn main() -> io::Result<()> {
    // The sizes take turns, so that a change in the machine's speed touches both.
    let round = |_| [time(3, 201), time(1_000, 9), time(10_000, 1)];
    // The runner's threads have this much stack, so the oracle need not map its own each time.
    let mut rounds: Vec<_> =
        stacker::grow(xforms_test_runner::STACK_BYTES, || (0..ROUNDS).map(round).collect());
    let ratio = |[_, small, large]: &[Duration; 3]| large.div_duration_f64(*small);
    rounds.sort_by(|a, b| ratio(a).total_cmp(&ratio(b)));
    let median @ [typical, small, large] = rounds[ROUNDS / 2];

    let mut out = io::stdout().lock();
    writeln!(out, "a typical case (3 rows)  {typical:>9.2?}")?;
    writeln!(out, "1,000 rows               {small:>9.2?}")?;
    writeln!(out, "10,000 rows              {large:>9.2?}")?;
    writeln!(out, "10,000 against 1,000     {:>8.1}x", ratio(&median))
}
