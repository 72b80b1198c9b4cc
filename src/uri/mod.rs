//! The parts and query parameters of a URI.
