//! A process together with everything that it starts, so that none of it outlives the run.

use std::io;
use std::process::{ChildStderr, ChildStdin, ChildStdout, Command, ExitStatus, Stdio};
use std::sync::{Arc, Mutex, MutexGuard, Weak};
use std::time::{Duration, Instant};

use process_wrap::std::{ChildWrapper, CommandWrap};

use crate::lock;

type Handle = Mutex<Box<dyn ChildWrapper>>;

static LIVE: Mutex<Vec<Weak<Handle>>> = Mutex::new(Vec::new());

/// A process group (on Windows, a job object), killed when dropped.
pub(super) struct Group(Arc<Handle>);

pub(super) struct Pipes {
    pub(super) input: ChildStdin,
    pub(super) output: ChildStdout,
    pub(super) errors: ChildStderr,
}

impl Group {
    pub(super) fn spawn(mut command: Command) -> io::Result<(Self, Pipes)> {
        command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped());
        let mut command = CommandWrap::from(command);
        #[cfg(unix)]
        command.wrap(process_wrap::std::ProcessGroup::leader());
        #[cfg(windows)]
        command.wrap(process_wrap::std::JobObject);

        // Held across the spawn, so that an interrupt cannot miss a process.
        let mut live = lock(&LIVE);
        let mut child = command.spawn()?;
        let pipes = Pipes {
            input: child.stdin().take().expect("standard input is piped"),
            output: child.stdout().take().expect("standard output is piped"),
            errors: child.stderr().take().expect("standard error is piped"),
        };
        let handle = Arc::new(Mutex::new(child));
        live.retain(|handle| handle.strong_count() > 0);
        live.push(Arc::downgrade(&handle));
        Ok((Self(handle), pipes))
    }

    /// How the first process ended, if it does so within `patience`. Its children may live on.
    pub(super) fn exit_within(&self, patience: Duration) -> Option<ExitStatus> {
        let started = Instant::now();
        loop {
            let status = lock(&self.0).inner_mut().try_wait().ok().flatten();
            if status.is_some() || started.elapsed() >= patience {
                yield_to_interrupt();
                return status;
            }
            std::thread::sleep(Duration::from_millis(1));
        }
    }
}

impl Drop for Group {
    fn drop(&mut self) {
        kill(&self.0);
        yield_to_interrupt();
    }
}

/// Never returns once [`kill_all`] has begun. Otherwise the death that it causes would be taken for
/// the processor's own, and the run could end with that status before the interrupt's.
fn yield_to_interrupt() {
    drop(lock(&LIVE));
}

fn kill(handle: &Handle) {
    let mut child = lock(handle);
    // Each of these fails only when there is nothing left to kill.
    let _ = child.start_kill();
    let _ = child.inner_mut().start_kill();
    let _ = child.inner_mut().wait();
}

/// Kills every live process. No other can start while the guard is held.
pub(super) fn kill_all() -> MutexGuard<'static, impl Sized> {
    let live = lock(&LIVE);
    live.iter().filter_map(Weak::upgrade).for_each(|handle| kill(&handle));
    live
}
