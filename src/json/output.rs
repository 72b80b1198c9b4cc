//! The text that a conversion writes, handed over in parts that fit the processor's cache.

use super::{Error, ErrorKind};

const PART_BYTES: usize = 64 << 10;
/// Indentation, and a name that is repeated for each item, can make a small input very large.
const MAX_GIB: u64 = 2;

pub(super) struct Output<'a> {
    /// What has been written and not yet handed over.
    pub(super) text: String,
    receiver: &'a mut dyn FnMut(&str),
    handed_over: u64,
    pretty: bool,
}

impl<'a> Output<'a> {
    pub(super) fn new(pretty: bool, receiver: &'a mut dyn FnMut(&str)) -> Self {
        Self { text: String::new(), receiver, handed_over: 0, pretty }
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
        self.handed_over += self.text.len() as u64;
        if self.handed_over > MAX_GIB << 30 {
            let cause = format!("the result would be larger than {MAX_GIB} GiB");
            return Err(Error::new(ErrorKind::Limit, None, cause));
        }
        (self.receiver)(&self.text);
        self.text.clear();
        Ok(())
    }
}
