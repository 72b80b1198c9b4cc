//! Views of results files.
