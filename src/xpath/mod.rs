//! The only module that names the XPath engine.
