//! The authority of a hierarchical URI.

use super::{SyntaxError, characters, host};

#[derive(Debug, Clone, Copy)]
pub(super) struct Authority<'a> {
    pub(super) text: &'a str,
    pub(super) user_info: Option<&'a str>,
    pub(super) host: Option<&'a str>,
    pub(super) port: Option<i32>,
}

impl<'a> Authority<'a> {
    /// An authority names a server if it can. Otherwise it is a registry name, which is valid but
    /// has no user information, host or port: `a_b`, `a:b` and `a:9999999999` are such names.
    pub(super) fn parse(text: &'a str) -> Result<Self, SyntaxError> {
        Self::server(text).or_else(|not_a_server| match characters::REGISTRY_NAME.check(text) {
            Ok(()) => Ok(Self { text, user_info: None, host: None, port: None }),
            Err(SyntaxError::Character { character: '[', .. }) => Err(not_a_server),
            Err(not_a_name) => Err(not_a_name),
        })
    }

    /// `[user-info "@"] host [":" [port]]`
    fn server(text: &'a str) -> Result<Self, SyntaxError> {
        let (user_info, rest) =
            text.split_once('@').map_or((None, text), |(user, rest)| (Some(user), rest));
        characters::USER_INFO.check(user_info.unwrap_or_default())?;
        let end_of_host =
            if rest.starts_with('[') { rest.find(']').map(|at| at + 1) } else { rest.find(':') };
        let (host, rest) = rest.split_at(end_of_host.unwrap_or(rest.len()));
        if !host::is_valid(host) {
            return Err(SyntaxError::Host);
        }
        let port = match rest.strip_prefix(':') {
            None if rest.is_empty() => None,
            None => return Err(SyntaxError::Host),
            Some("") => None,
            Some(digits) => Some(host::decimal(digits).ok_or(SyntaxError::Port)?),
        };
        Ok(Self { text, user_info, host: Some(host), port })
    }
}
