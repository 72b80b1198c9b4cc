//! Writing files whole or not at all.

use std::fs;
use std::io::{self, Write};
use std::path::{Path, PathBuf};
use std::sync::{Mutex, MutexGuard};

use tempfile::NamedTempFile;

use crate::lock;

static WRITING: Mutex<()> = Mutex::new(());

/// A file that could not be written.
#[derive(Debug, thiserror::Error)]
#[error("cannot write {}", .path.display())]
pub struct WriteError {
    path: PathBuf,
    source: io::Error,
}

/// Replaces the file at `path` in one step, making its folder if need be.
pub fn write_file(path: &Path, text: &str) -> Result<(), WriteError> {
    let write = || {
        // A device or a pipe, such as /dev/stdout, cannot be replaced.
        if fs::metadata(path).is_ok_and(|existing| !existing.is_file()) {
            return fs::write(path, text);
        }
        let _whole_files_only = hold_off_interrupt();
        // A symbolic link stays, and the file behind it changes.
        let target = fs::canonicalize(path).unwrap_or_else(|_| path.to_owned());
        let mut draft = draft_beside(&target)?;
        if let Ok(existing) = fs::metadata(&target) {
            draft.as_file().set_permissions(existing.permissions())?;
        }
        draft.write_all(text.as_bytes())?;
        draft.persist(&target).map(drop).map_err(|failure| failure.error)
    };
    write().map_err(|source| WriteError { path: path.to_owned(), source })
}

/// Finds out before a long run whether [`write_file`] could write `path` after it.
pub fn check_writable(path: &Path) -> Result<(), WriteError> {
    let _no_draft_left = hold_off_interrupt();
    let checked = match fs::metadata(path) {
        Ok(existing) if existing.is_dir() => Err(io::ErrorKind::IsADirectory.into()),
        Ok(existing) if !existing.is_file() => Ok(()),
        _ => draft_beside(path).map(drop),
    };
    checked.map_err(|source| WriteError { path: path.to_owned(), source })
}

fn draft_beside(path: &Path) -> io::Result<NamedTempFile> {
    let folder = path.parent().filter(|folder| !folder.as_os_str().is_empty());
    let folder = folder.unwrap_or(Path::new("."));
    fs::create_dir_all(folder)?;
    // Opened as any new file is, so that it gets the usual permissions and not private ones.
    tempfile::Builder::new().make_in(folder, |draft| fs::File::create_new(draft))
}

pub(crate) fn hold_off_interrupt() -> MutexGuard<'static, ()> {
    lock(&WRITING)
}
