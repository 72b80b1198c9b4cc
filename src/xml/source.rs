//! Parsing XML text within limits.
