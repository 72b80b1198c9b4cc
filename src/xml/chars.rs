//! XML's classes of characters.
