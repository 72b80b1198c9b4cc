//! The built-in datatypes that a bind can name.
