//! Searching for disagreements beyond the corpus.
