//! One running process: a line out, a line back, within a deadline.

use std::io::{BufReader, Write};
use std::process::{ChildStdin, ChildStdout, Command};
use std::sync::mpsc::{Receiver, RecvTimeoutError, Sender, channel};
use std::time::{Duration, Instant};

use super::group::Group;
use super::transcript::Channel;
use super::{Launch, Log};
use crate::Fault;
use crate::protocol::wire::{LINE_LIMIT, Line, excerpt, read_line};

/// How often a silent process is checked for having died while its children hold the pipe.
const LIVENESS_INTERVAL: Duration = Duration::from_millis(50);
/// How long a dead process's last line, or a silent process's exit, may lag behind.
const LAG: Duration = Duration::from_millis(500);
/// How long a process may take to exit at the end of its input.
const EXIT_TIME: Duration = Duration::from_secs(2);

pub(super) struct Child {
    group: Group,
    requests: Sender<String>,
    lines: Receiver<Line>,
    last_id: u64,
    transcript: Option<Channel>,
}

impl Child {
    pub(super) fn spawn(launch: &Launch, log: &Log) -> Result<Self, Fault> {
        let mut command = Command::new(&launch.program);
        command.args(&launch.arguments);
        let cannot_start =
            |error| Fault::Died(format!("cannot start {}: {error}", launch.program.display()));
        let (group, pipes) = Group::spawn(command).map_err(cannot_start)?;
        let ((requests, to_send), (received, lines)) = (channel(), channel());
        log.drain(pipes.errors).map_err(cannot_start)?;
        std::thread::Builder::new()
            .spawn(move || pump(&to_send, pipes.input, pipes.output, &received))
            .map_err(cannot_start)?;
        let transcript = launch.transcript.as_ref().map(Channel::open);
        Ok(Self { group, requests, lines, last_id: 0, transcript })
    }

    /// Sends the line that `request` makes of the next id, and reads the reply with `parse`.
    pub(super) fn exchange<T>(
        &mut self,
        request: impl FnOnce(u64) -> String,
        allowed: Duration,
        parse: impl FnOnce(&[u8], u64) -> Result<T, String>,
    ) -> Result<T, Fault> {
        self.last_id += 1;
        let request = request(self.last_id);
        self.record('>', request.as_bytes());
        // If the pump has ended, the wait below finds that out.
        let _ = self.requests.send(request + "\n");
        let outcome = self.next_line(allowed).and_then(|line| {
            self.record('<', &line);
            parse(&line, self.last_id).map_err(Fault::Garbled)
        });
        if let Err(fault) = &outcome {
            self.record('!', fault.to_string().as_bytes());
        }
        outcome
    }

    /// Ends the process's input, and says whether it then exited by itself.
    pub(super) fn close(self) -> bool {
        drop(self.requests);
        self.group.exit_within(EXIT_TIME).is_some()
    }

    fn next_line(&self, allowed: Duration) -> Result<Vec<u8>, Fault> {
        let started = Instant::now();
        let line = loop {
            let left = allowed.saturating_sub(started.elapsed());
            match self.lines.recv_timeout(left.min(LIVENESS_INTERVAL)) {
                Ok(line) => break line,
                Err(RecvTimeoutError::Disconnected) => break Line::End,
                Err(_) if self.group.exit_within(Duration::ZERO).is_some() => {
                    break self.lines.recv_timeout(LAG).unwrap_or(Line::End);
                }
                Err(_) if left.is_zero() => {
                    return Err(Fault::Timeout(format!(
                        "no reply within {} s. If the processor did answer, end the reply with a line feed and flush standard output",
                        allowed.as_secs_f64()
                    )));
                }
                Err(_) => {}
            }
        };
        match line {
            Line::Whole(line) => Ok(line),
            Line::Endless => Err(Fault::Garbled(format!(
                "the line is over the limit of {} MiB",
                LINE_LIMIT >> 20
            ))),
            Line::Cut(start) => {
                Err(self
                    .ended(&format!("in the middle of a line: {}", excerpt(&start, self.last_id))))
            }
            Line::End => Err(self.ended("before it replied")),
        }
    }

    fn ended(&self, when: &str) -> Fault {
        Fault::Died(match self.group.exit_within(LAG) {
            Some(status) => format!("the processor ended ({status}) {when}"),
            None => format!("the processor closed its standard output {when}"),
        })
    }

    fn record(&self, mark: char, line: &[u8]) {
        if let Some(transcript) = &self.transcript {
            transcript.record(mark, line);
        }
    }
}

/// Does the blocking work on a thread of its own, since a write blocks too when nobody reads.
fn pump(
    requests: &Receiver<String>,
    mut input: ChildStdin,
    output: ChildStdout,
    lines: &Sender<Line>,
) {
    let mut output = BufReader::new(output);
    for request in requests {
        // A process that has closed its input may still have said why on its output.
        let _ = input.write_all(request.as_bytes());
        if lines.send(read_line(&mut output).unwrap_or(Line::End)).is_err() {
            return;
        }
    }
}
