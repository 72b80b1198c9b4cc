//! A hash that is the same on every machine and in every release.

use std::io::{self, Write};

use serde::Serialize;

/// 64-bit FNV-1a, with MurmurHash3's finalizer so that the low bits are well mixed.
pub(crate) struct StableHash(u64);

impl StableHash {
    const EMPTY: Self = Self(0xcbf2_9ce4_8422_2325);

    pub(crate) fn of_text(text: &str) -> u64 {
        let mut hash = Self::EMPTY;
        hash.add(text.as_bytes());
        hash.finish()
    }

    pub(crate) fn of_json(value: &impl Serialize) -> u64 {
        let mut hash = Self::EMPTY;
        serde_json::to_writer(&mut hash, value).expect("the corpus's types serialize");
        hash.finish()
    }

    fn add(&mut self, bytes: &[u8]) {
        for &byte in bytes {
            self.0 = (self.0 ^ u64::from(byte)).wrapping_mul(0x0100_0000_01b3);
        }
    }

    fn finish(self) -> u64 {
        let fold = |hash: u64| hash ^ (hash >> 33);
        let once = fold(self.0).wrapping_mul(0xff51_afd7_ed55_8ccd);
        fold(fold(once).wrapping_mul(0xc4ce_b9fe_1a85_ec53))
    }
}

impl Write for StableHash {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.add(bytes);
        Ok(bytes.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}
