//! The formats that are checked, each by its RFC.

use std::net::{Ipv4Addr, Ipv6Addr};
use std::sync::LazyLock;

use chrono::{DateTime, Timelike};
use regex::Regex;

use crate::codec::Date;
use crate::id::is_uuid;

#[derive(Clone, Copy)]
pub(super) struct Format {
    /// How a message names it.
    pub noun: &'static str,
    pub accepts: fn(&str) -> bool,
}

impl Format {
    pub fn named(name: &str) -> Option<Self> {
        let (noun, accepts): (_, fn(&str) -> bool) = match name {
            "email" => ("an email address", is_email),
            "uri" => ("a URL", is_uri),
            "uuid" => ("a UUID", is_uuid),
            "date" => ("a date, such as 2026-03-01", |text| text.parse::<Date>().is_ok()),
            "date-time" => ("a date and time, such as 2026-03-01T12:00:00Z", is_date_time),
            "ipv4" => ("an IPv4 address", |text| text.parse::<Ipv4Addr>().is_ok()),
            "ipv6" => ("an IPv6 address", |text| text.parse::<Ipv6Addr>().is_ok()),
            _ => return None,
        };
        Some(Self { noun, accepts })
    }
}

type Lazy = LazyLock<Option<Regex>>;

fn is_match(regex: &Lazy, text: &str) -> bool {
    regex.as_ref().is_some_and(|regex| regex.is_match(text))
}

/// RFC 5321's mailbox.
fn is_email(text: &str) -> bool {
    static QUOTED: Lazy = LazyLock::new(|| Regex::new(r#"^"(?:[ !#-\[\]-~]|\\[ -~])+"$"#).ok());
    let is_atom = |atom: &str| {
        !atom.is_empty()
            && atom
                .bytes()
                .all(|byte| byte.is_ascii_alphanumeric() || b"_!#$%&'*+/=?^`{|}~-".contains(&byte))
    };
    let is_label = |label: &str| {
        (1..=63).contains(&label.len())
            && !label.starts_with('-')
            && !label.ends_with('-')
            && label.bytes().all(|byte| byte.is_ascii_alphanumeric() || byte == b'-')
    };
    let Some((local, domain)) =
        text.rsplit_once('@').filter(|(local, _)| local.len() <= 64 && text.len() <= 254)
    else {
        return false;
    };
    let is_domain = match domain.strip_prefix('[').and_then(|rest| rest.strip_suffix(']')) {
        Some(address) => address
            .strip_prefix("IPv6:")
            .map_or(address.parse::<Ipv4Addr>().is_ok(), |six| six.parse::<Ipv6Addr>().is_ok()),
        None => domain.split('.').all(is_label),
    };
    is_domain && (local.split('.').all(is_atom) || is_match(&QUOTED, local))
}

/// RFC 3986's URI, which has a scheme.
fn is_uri(text: &str) -> bool {
    static URI: Lazy = LazyLock::new(|| {
        let plain = "0-9A-Za-z_.~!$&'()*+,;=%";
        let authority =
            format!(r"(?:[{plain}:-]*@)?(?:\[([0-9A-Fa-f:.]+)\]|[{plain}-]*)(?::[0-9]*)?");
        let path = format!("//{authority}(?:/[{plain}:@/-]*)?|/?(?:[{plain}:@-][{plain}:@/-]*)?");
        Regex::new(&format!(
            r"^[A-Za-z][0-9A-Za-z+.-]*:(?:{path})(?:\?[{plain}:@/?-]*)?(?:#[{plain}:@/?-]*)?$"
        ))
        .ok()
    });
    let is_escape = |rest: &str| {
        rest.get(..2).is_some_and(|digits| digits.bytes().all(|byte| byte.is_ascii_hexdigit()))
    };
    let captures = URI.as_ref().and_then(|regex| regex.captures(text));
    captures.is_some_and(|captures| {
        captures.get(1).is_none_or(|address| address.as_str().parse::<Ipv6Addr>().is_ok())
    }) && text.split('%').skip(1).all(is_escape)
}

/// RFC 3339. chrono alone also takes a space for the `T`, and a leap second at any minute.
fn is_date_time(text: &str) -> bool {
    let Ok(instant) = DateTime::parse_from_rfc3339(text) else { return false };
    let utc = instant.to_utc();
    let is_leap = utc.nanosecond() >= 1_000_000_000;
    text.is_ascii()
        && text.as_bytes().get(10) != Some(&b' ')
        && (!is_leap || (utc.hour(), utc.minute()) == (23, 59))
}
