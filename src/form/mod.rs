//! A headless XForms processor.
