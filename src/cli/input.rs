//! Reading users' files.

use std::fmt::Display;
use std::fs::File;
use std::io::{self, Read};
use std::path::Path;

use anyhow::Context;
use xforms_test_runner::visible::visible;

use crate::text::{self, Format};

/// The size limit, in MiB, of a file that is loaded as a form, a model or an instance.
pub(super) const DOCUMENT_LIMIT: u64 = 64;

/// The content of an input was refused. As an error of a command, it means exit status 1.
#[derive(Debug, thiserror::Error)]
#[error("{name}: {cause}")]
pub(super) struct Refused {
    name: String,
    cause: String,
}

/// A file or standard input, read whole and decoded.
pub(super) struct Input {
    /// What messages call it.
    pub(super) name: String,
    pub(super) text: String,
}

impl Input {
    /// Reads at most `limit` MiB from the file, or from standard input if the path is `-`.
    ///
    /// The error is a [`Refused`] if the input is too large or cannot be decoded.
    pub(super) fn read(path: &Path, format: Format, limit: u64) -> anyhow::Result<Self> {
        let is_stdin = path == Path::new("-");
        let name = if is_stdin { "standard input".into() } else { path.to_string_lossy() };
        let mut input = Self { name: visible(&name).into_owned(), text: String::new() };
        let bytes = if is_stdin {
            read_up_to(io::stdin(), 0, limit << 20)
        } else {
            read_file(path, limit << 20)
        };
        let bytes = bytes
            .with_context(|| format!("cannot read {}", input.name))?
            .ok_or_else(|| input.refuse(format!("larger than the limit of {limit} MiB")))?;
        input.text = text::decode(bytes, format).map_err(|error| input.refuse(error))?;
        Ok(input)
    }

    /// The error that refuses this input for the given cause.
    pub(super) fn refuse(&self, cause: impl Display) -> Refused {
        Refused { name: self.name.clone(), cause: cause.to_string() }
    }
}

/// A file's bytes, or `None` if they are more than `limit`.
pub(super) fn read_file(path: &Path, limit: u64) -> io::Result<Option<Vec<u8>>> {
    let file = File::open(path)?;
    let size = file.metadata()?.len();
    if size > limit { Ok(None) } else { read_up_to(file, size, limit) }
}

/// All that the reader holds, or `None` if that is more than `limit` bytes.
fn read_up_to(reader: impl Read, expected: u64, limit: u64) -> io::Result<Option<Vec<u8>>> {
    let mut bytes = Vec::with_capacity(usize::try_from(expected).unwrap_or(0));
    reader.take(limit + 1).read_to_end(&mut bytes)?;
    Ok((bytes.len() as u64 <= limit).then_some(bytes))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn an_endless_stream_is_cut_off() {
        assert_eq!(read_up_to(io::repeat(b' '), 0, 8).unwrap(), None);
        assert_eq!(read_up_to(&b"12345678"[..], 0, 8).unwrap().unwrap().len(), 8);
    }
}
