//! Keeping the wire traffic in a file.

use std::fs::File;
use std::io::{self, Write};
use std::path::Path;
use std::sync::atomic::{AtomicUsize, Ordering};
use std::sync::{Arc, Mutex};

use crate::common::output;
use crate::lock;

/// A line for each line on the wire: the process's number, then `>` and a request, `<` and
/// what came back, or `!` and a fault. Lines are written as they happen, to outlast a Ctrl-C.
pub struct Transcript {
    file: Mutex<io::Result<File>>,
    processes: AtomicUsize,
}

impl Transcript {
    /// Starts an empty transcript.
    pub fn create(path: &Path) -> io::Result<Self> {
        Ok(Self { file: Mutex::new(Ok(File::create(path)?)), processes: AtomicUsize::new(0) })
    }

    /// The error that ended the transcript early, if any.
    pub fn error(&self) -> Option<String> {
        lock(&self.file).as_ref().err().map(io::Error::to_string)
    }
}

/// One process's lines in a transcript.
pub(super) struct Channel {
    transcript: Arc<Transcript>,
    number: usize,
}

impl Channel {
    pub(super) fn open(transcript: &Arc<Transcript>) -> Self {
        let number = transcript.processes.fetch_add(1, Ordering::Relaxed) + 1;
        Self { transcript: Arc::clone(transcript), number }
    }

    pub(super) fn record(&self, mark: char, line: &[u8]) {
        let entry = [format!("{} {mark} ", self.number).as_bytes(), line, b"\n"].concat();
        let _whole_lines_only = output::hold_off_interrupt();
        let mut file = lock(&self.transcript.file);
        if let Some(Err(error)) = file.as_mut().ok().map(|file| file.write_all(&entry)) {
            *file = Err(error);
        }
    }
}
