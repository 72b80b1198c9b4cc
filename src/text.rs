//! Decoding text as people save it.
