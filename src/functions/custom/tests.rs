//! Tests of custom functions.
