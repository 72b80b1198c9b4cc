//! Instance data as text, for submissions and `serialize()`.
