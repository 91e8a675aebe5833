//! Turns a call's arguments into a URL and headers.

use reqwest::Url;
use reqwest::header::{HeaderMap, HeaderName, HeaderValue};

use super::call::{Call, Param, Place};
use super::charset::ascii_json;
use super::params::{pairs, percent_encode, restored, spell};

/// Replaces each `{name}`. `value` also gets the text before it.
fn fill(
    template: &str,
    value: impl Fn(&str, &str) -> Result<String, String>,
) -> Result<String, String> {
    let (mut filled, mut rest) = (String::new(), template);
    while let Some((before, (name, after))) =
        rest.split_once('{').and_then(|(before, tail)| Some((before, tail.split_once('}')?)))
    {
        filled += before;
        filled += &value(name, &filled)?;
        rest = after;
    }
    Ok(filled + rest)
}

pub(crate) fn base_url(call: &Call) -> Result<String, String> {
    let settings = &call.transport.0.settings;
    let url = match (&settings.base_url, call.server) {
        (Some(url), _) => url.clone(),
        (None, None) => return Err("the API names no server; set `base_url`".to_owned()),
        (None, Some(server)) => fill(server.url, |name, before| {
            let usual =
                server.defaults.iter().find(|(other, _)| *other == name).map(|(_, value)| *value);
            let value = settings.variables.get(name).map(String::as_str).or(usual);
            let value =
                value.ok_or_else(|| format!("set `server_variable` for {name}, or `base_url`"))?;
            // Otherwise a tenant's name could send the request, with its credentials, to another host.
            let is_in_host = before.split_once("//").is_some_and(|(_, host)| !host.contains('/'));
            if is_in_host && Some(value) != usual && value.contains(['/', '\\', '?', '#', '@']) {
                return Err(format!("the server variable {name} cannot be part of a host name"));
            }
            Ok(value.to_owned())
        })?,
    };
    let is_fit = |url: Url| {
        matches!(url.scheme(), "http" | "https")
            && url.username().is_empty()
            && url.password().is_none()
    };
    if !Url::parse(&url).is_ok_and(is_fit) {
        return Err("`base_url` must be an http or https URL, with no credentials in it".to_owned());
    }
    Ok(url.trim_end_matches('/').to_owned())
}

/// Later headers replace earlier ones.
pub(crate) fn prepare<'p>(
    call: &Call,
    params: impl Iterator<Item = &'p Param>,
) -> Result<(Url, HeaderMap), String> {
    let in_path = |name: &str, _: &str| {
        let param = call.params.iter().find(|each| each.place == Place::Path && each.name == name);
        let text = param.map(|each| spell(name, &each.value, each.spelling, percent_encode));
        text.filter(|text| !text.is_empty())
            .ok_or_else(|| format!("the path parameter {name} is empty"))
    };
    let (template, fixed_query) = call.path.split_once('?').unwrap_or((call.path, ""));
    let path = fill(template, in_path)?;
    if path.split('/').any(|segment| matches!(segment, "." | "..")) {
        return Err(
            "a path parameter cannot be \".\" or \"..\", which would name another path".to_owned()
        );
    }

    let mut query: Vec<_> =
        Some(fill(fixed_query, in_path)?).into_iter().filter(|text| !text.is_empty()).collect();
    let (mut headers, mut cookies) = (HeaderMap::new(), Vec::new());
    for Param { place, name, value, spelling } in params.filter(|each| !each.value.is_null()) {
        match place {
            Place::Query => query.extend(pairs(name, value, *spelling)),
            Place::Cookie => cookies.extend(pairs(name, value, *spelling)),
            Place::Header => {
                let escape = if spelling.style == "json" { ascii_json } else { str::to_owned };
                set_header(&mut headers, name, &spell(name, value, *spelling, escape))?
            }
            Place::Path | Place::Authorization => {}
        }
    }
    if !cookies.is_empty() {
        // Servers rarely decode a cookie, so what one may hold, such as base64's `=`, stays as it is.
        let own = restored(&cookies.join("; "), "!#$&'()*+/:<=>?@");
        let earlier =
            headers.get("cookie").and_then(|value| Some(format!("{}; ", value.to_str().ok()?)));
        set_header(&mut headers, "cookie", &(earlier.unwrap_or_default() + &own))?;
    }
    let search = if query.is_empty() { String::new() } else { format!("?{}", query.join("&")) };
    let url = Url::parse(&format!("{}{path}{search}", base_url(call)?));
    let url = url.map_err(|error| format!("the URL is not valid: {error}"))?;
    Ok((super::paging::address(call, url)?, headers))
}

fn set_header(headers: &mut HeaderMap, name: &str, text: &str) -> Result<(), String> {
    let (Ok(key), Ok(mut value), true) =
        (HeaderName::try_from(name), HeaderValue::from_str(text.trim()), text.is_ascii())
    else {
        return Err(format!("the header {name:?} has a character that cannot be sent"));
    };
    // Any of them may be a credential.
    value.set_sensitive(true);
    headers.insert(key, value);
    Ok(())
}
