//! What a media type's name says.

/// Whether it names one JSON value, whatever its case and parameters. Lines of JSON are not one.
pub fn is_json(media_type: &str) -> bool {
    let essence = media_type.split(';').next().unwrap_or_default().trim();
    let Some((_, subtype)) = essence.split_once('/') else { return false };
    let names = [subtype.split('+').next(), subtype.rsplit('+').next()];
    names.into_iter().flatten().any(|name| name.eq_ignore_ascii_case("json"))
}
