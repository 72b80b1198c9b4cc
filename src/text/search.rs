//! Finding the first byte of a small class, sixteen bytes at a time.

/// The number of bytes before the first that `is_wanted`, or of all of them if there is none.
///
/// The compiler turns the test into vector instructions if it has no branches: use `|`, not `||`.
/// This serves where `memchr` does not: for more than three bytes, and for runs of a few bytes.
#[inline(always)]
pub(crate) fn length_before(bytes: &[u8], is_wanted: impl Fn(u8) -> bool) -> usize {
    let (blocks, tail) = bytes.as_chunks::<16>();
    for (index, block) in blocks.iter().enumerate() {
        let mut hits = [0; 16];
        for (hit, &byte) in hits.iter_mut().zip(block) {
            *hit = if is_wanted(byte) { u8::MAX } else { 0 };
        }
        let hits = u128::from_le_bytes(hits);
        if hits != 0 {
            return index * 16 + hits.trailing_zeros() as usize / 8;
        }
    }
    blocks.len() * 16 + tail.iter().take_while(|&&byte| !is_wanted(byte)).count()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_first_is_found_in_any_block_and_in_the_tail() {
        for first in 0..=40 {
            let bytes: Vec<u8> = (0..40).collect();
            assert_eq!(length_before(&bytes, |byte| byte >= first), usize::from(first));
        }
    }
}
