//! JSON as XML, and back.
