//! Host names and IP addresses.

use std::str::FromStr;

use super::{characters, split_off};

/// A host is a bracketed IPv6 address, an IPv4 address or a host name.
pub(super) fn is_valid(host: &str) -> bool {
    match host.strip_prefix('[').and_then(|rest| rest.strip_suffix(']')) {
        Some(literal) => is_scoped_ipv6(literal),
        None => is_ipv4(host) || is_host_name(host),
    }
}

/// A number of ASCII digits alone, with any number of leading zeros, that fits its type.
pub(super) fn decimal<T: FromStr>(digits: &str) -> Option<T> {
    digits.bytes().all(|byte| byte.is_ascii_digit()).then(|| digits.parse().ok())?
}

/// Labels of letters, digits and inner hyphens, with an optional final dot. Of several labels the
/// last starts with a letter.
fn is_host_name(host: &str) -> bool {
    let name = host.strip_suffix('.').unwrap_or(host);
    let is_label = |label: &str| {
        !label.is_empty()
            && !label.starts_with('-')
            && !label.ends_with('-')
            && label.bytes().all(|byte| byte.is_ascii_alphanumeric() || byte == b'-')
    };
    name.split('.').all(is_label)
        && name
            .rsplit_once('.')
            .is_none_or(|(_, last)| last.starts_with(|first: char| first.is_ascii_alphabetic()))
}

fn is_ipv4(address: &str) -> bool {
    address.split('.').count() == 4 && address.split('.').all(|byte| decimal::<u8>(byte).is_some())
}

/// `address ["%" scope-id]`: the `%` stands for itself, not for an escape.
fn is_scoped_ipv6(literal: &str) -> bool {
    let (address, scope) = split_off(literal, '%');
    is_ipv6(address)
        && scope.is_none_or(|scope| !scope.is_empty() && characters::SCOPE_ID.check(scope).is_ok())
}

/// Eight groups, or fewer around one `::`. An IPv4 address may stand for the last two.
fn is_ipv6(address: &str) -> bool {
    let (address, embedded_groups) = match address.rsplit_once(':') {
        Some((head, last)) if is_ipv4(last) && head.ends_with(':') => (&address[..=head.len()], 2),
        Some((head, last)) if is_ipv4(last) => (head, 2),
        _ => (address, 0),
    };
    match address.split_once("::") {
        None => count_groups(address) == Some(8 - embedded_groups),
        Some((head, tail)) => count_groups(head)
            .zip(count_groups(tail))
            .is_some_and(|(head, tail)| head + tail + embedded_groups < 8),
    }
}

/// Counts colon-separated groups of one to four hexadecimal digits.
fn count_groups(groups: &str) -> Option<usize> {
    if groups.is_empty() {
        return Some(0);
    }
    groups.split(':').try_fold(0, |count, group| {
        ((1..=4).contains(&group.len()) && group.bytes().all(|byte| byte.is_ascii_hexdigit()))
            .then_some(count + 1)
    })
}
