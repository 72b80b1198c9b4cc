//! The tail of a process's standard error.

use std::io::{self, Write};
use std::process::ChildStderr;
use std::sync::{Arc, Mutex};
use std::time::Duration;

use crate::lock;

const TAIL_BYTES: usize = 4096;
const SETTLING_STEP: Duration = Duration::from_millis(2);
const SETTLING_STEPS: usize = 100;

/// Drained all the time, so that a process never blocks on it.
#[derive(Clone, Default)]
pub(super) struct Log(Arc<Mutex<Vec<u8>>>);

impl Log {
    pub(super) fn drain(&self, mut errors: ChildStderr) -> io::Result<()> {
        let mut log = self.clone();
        std::thread::Builder::new().spawn(move || io::copy(&mut errors, &mut log)).map(drop)
    }

    pub(super) fn clear(&self) {
        lock(&self.0).clear();
    }

    /// Takes the tail, after a moment for what is still in the pipe: once the process has
    /// `ended`, until the draining thread has read it all.
    pub(super) fn take_settled(&self, ended: bool) -> String {
        for _ in 0..SETTLING_STEPS {
            let is_drained = || Arc::strong_count(&self.0) == 1;
            if !is_drained() {
                std::thread::sleep(SETTLING_STEP);
            }
            if !ended || is_drained() {
                break;
            }
        }
        String::from_utf8_lossy(&std::mem::take(&mut *lock(&self.0))).into_owned()
    }
}

impl Write for Log {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        let mut tail = lock(&self.0);
        tail.extend_from_slice(bytes);
        let surplus = tail.len().saturating_sub(TAIL_BYTES);
        tail.drain(..surplus);
        Ok(bytes.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}
