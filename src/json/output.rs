//! The text that a conversion writes, handed over in parts that fit the processor's cache.

use super::{Error, ErrorKind};

const PART_BYTES: usize = 256 << 10;
/// Indentation, and a name that is repeated for each item, can make a small input very large. The
/// result may be this many times the size of the input,
pub(super) const MAX_GROWTH: usize = 100;
/// or this many MiB if that is more.
const ALLOWANCE_MIB: usize = 256;

pub(super) struct Output<'a> {
    /// What has been written and not yet handed over.
    pub(super) text: String,
    receiver: &'a mut dyn FnMut(&str),
    /// How many more bytes may be handed over.
    room: usize,
    pretty: bool,
}

impl<'a> Output<'a> {
    pub(super) fn new(input: &str, pretty: bool, receiver: &'a mut dyn FnMut(&str)) -> Self {
        let room = input.len().saturating_mul(MAX_GROWTH).max(ALLOWANCE_MIB << 20);
        Self { text: String::new(), receiver, room, pretty }
    }

    /// Starts a line at the given depth, if the output is pretty.
    #[inline]
    pub(super) fn break_line(&mut self, depth: usize) {
        if self.pretty {
            self.text.push('\n');
            self.text.extend(std::iter::repeat_n("  ", depth));
        }
    }

    #[inline]
    pub(super) fn flush_if_full(&mut self) -> Result<(), Error> {
        if self.text.len() < PART_BYTES { Ok(()) } else { self.flush() }
    }

    pub(super) fn flush(&mut self) -> Result<(), Error> {
        self.room = self.room.checked_sub(self.text.len()).ok_or_else(|| {
            let cause = format!(
                "the result would be over {ALLOWANCE_MIB} MiB and {MAX_GROWTH} times the input"
            );
            Error::new(ErrorKind::Limit, None, cause)
        })?;
        (self.receiver)(&self.text);
        self.text.clear();
        Ok(())
    }
}
