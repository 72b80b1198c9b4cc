//! A processor in another process, behind the protocol.

mod child;
mod group;
mod log;
mod transcript;

use std::ffi::OsString;
use std::sync::Arc;
use std::time::Duration;

use child::Child;
use log::Log;
pub use transcript::Transcript;

use crate::protocol::wire;
use crate::protocol::{Hello, Reply, Request, Step};
use crate::{Fault, Processor};

/// Starting may take longer than a case, as when a browser or a JVM has to load.
const LEAST_HANDSHAKE_TIME: Duration = Duration::from_secs(10);

/// How to start a processor and how long to wait for it.
#[derive(Clone)]
pub struct Launch {
    /// The program.
    pub program: OsString,
    /// Its arguments; no shell reads them.
    pub arguments: Vec<OsString>,
    /// The time allowed for one reply.
    pub timeout: Duration,
    /// Where the traffic is kept.
    pub transcript: Option<Arc<Transcript>>,
}

/// A long-lived process. After a fault it is killed, and the next request starts another.
pub struct Subprocess {
    launch: Launch,
    running: Option<(Child, Hello)>,
    log: Log,
}

impl Subprocess {
    /// A processor that starts when it is first asked something.
    pub fn new(launch: Launch) -> Self {
        Self { launch, running: None, log: Log::default() }
    }

    /// Ends the process's input, and says whether it then exited by itself.
    pub fn close(&mut self) -> bool {
        self.running.take().is_none_or(|(child, _)| child.close())
    }

    fn take_running(&mut self) -> Result<(Child, Hello), Fault> {
        if let Some(running) = self.running.take() {
            return Ok(running);
        }
        self.log = Log::default();
        let mut child = Child::spawn(&self.launch, &self.log)?;
        let allowed = self.launch.timeout.max(LEAST_HANDSHAKE_TIME);
        let hello = child.exchange(wire::hello_line, allowed, wire::parse_hello)?;
        Ok((child, hello))
    }
}

impl Processor for Subprocess {
    fn hello(&mut self) -> Result<Hello, Fault> {
        let running = self.take_running()?;
        Ok(self.running.insert(running).1.clone())
    }

    fn answer(&mut self, request: &Request) -> Result<Reply, Fault> {
        let (mut child, hello) = self.take_running()?;
        self.log.clear();
        let reply = child.exchange(
            |id| wire::request_line(id, request),
            self.launch.timeout.saturating_add(waiting_time(request)),
            |line, id| wire::parse_reply(line, id, request),
        )?;
        self.running = Some((child, hello));
        Ok(reply)
    }

    fn take_log(&mut self) -> String {
        self.log.take_settled(self.running.is_none())
    }
}

impl Drop for Subprocess {
    fn drop(&mut self) {
        self.close();
    }
}

/// A real processor has to sit out a form's `wait` steps.
fn waiting_time(request: &Request) -> Duration {
    let Request::Form(form) = request else { return Duration::ZERO };
    let waits =
        form.steps.iter().map(|step| if let Step::Wait { wait } = step { *wait } else { 0 });
    Duration::from_millis(waits.fold(0, u64::saturating_add))
}

/// Ends this process with `status`, once no file is half written and no processor is left.
pub fn exit_cleanly(status: i32) -> ! {
    let _no_more_writing = crate::common::output::hold_off_interrupt();
    let _no_more_processes = group::kill_all();
    std::process::exit(status)
}
