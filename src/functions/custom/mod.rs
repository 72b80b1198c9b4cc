//! Functions that a model declares.
