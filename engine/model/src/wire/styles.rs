//! How a parameter, a header or a field of a form becomes text.

use super::is_json;
use crate::api::{Location, Part, Spelling};
use crate::json::{Json, Object};

/// Where a parameter goes, and how it is written there.
#[derive(Clone, Copy)]
pub struct Placement<'d> {
    /// Where it goes.
    pub location: Location,
    /// How it is spelled.
    pub spelling: Spelling<'d>,
    /// Its own schema, or that of its `content`.
    pub schema: &'d Json,
}

impl<'d> Placement<'d> {
    /// Of a parameter object or a header object that is no reference.
    pub fn of(parameter: &'d Object) -> Self {
        let location = match parameter.text("in") {
            Some("path") => Location::Path,
            Some("header") | None => Location::Header,
            Some("cookie") => Location::Cookie,
            _ => Location::Query,
        };
        let mut spelling = spelling(parameter, location.default_style());
        let mut schema = parameter.at("schema");
        if let Some((media_type, media)) = parameter.at("content").entries().next() {
            spelling.style = if is_json(media_type) { "json" } else { location.default_style() };
            schema = media.at("schema");
        }
        Self { location, spelling, schema }
    }
}

impl Location {
    /// The style of a parameter that names none.
    pub fn default_style(self) -> &'static str {
        match self {
            Self::Path | Self::Header => "simple",
            Self::Query | Self::Cookie => "form",
        }
    }
}

/// The fields of a form that its media type object says more about.
pub fn parts(media: &Json) -> Vec<Part<'_>> {
    let mut parts = Vec::new();
    for (name, encoding) in media.at("encoding").entries() {
        let Some(encoding) = encoding.as_object() else { continue };
        let has_style =
            ["style", "explode", "allowReserved"].iter().any(|key| encoding.contains_key(*key));
        let spelling = if has_style { Some(spelling(encoding, "form")) } else { None };
        parts.push(Part { name, content_type: encoding.text("contentType"), spelling });
    }
    parts
}

fn spelling<'d>(object: &'d Object, default_style: &'d str) -> Spelling<'d> {
    let style = if object.text("x-delimiter") == Some("\t") {
        "tabDelimited"
    } else {
        object.text("style").unwrap_or(default_style)
    };
    Spelling {
        style,
        explode: object.get("explode").map_or(style == "form", Json::is_true),
        allow_reserved: object.at("allowReserved").is_true(),
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::json;

    #[test]
    fn a_style_has_a_default_for_each_location() {
        for (text, style, explode) in [
            ("{ in: query }", "form", true),
            ("{ in: cookie, explode: false }", "form", false),
            ("{ in: header }", "simple", false),
            ("{ in: query, style: pipeDelimited }", "pipeDelimited", false),
            (r#"{ in: query, x-delimiter: "\t" }"#, "tabDelimited", false),
            ("{ in: path, content: { application/json: {} } }", "json", false),
            ("{ in: path, content: { text/plain: {} } }", "simple", false),
        ] {
            let parameter = json(text);
            let spelling = Placement::of(parameter.as_object().unwrap()).spelling;
            assert_eq!((spelling.style, spelling.explode), (style, explode), "{text}");
        }
    }

    #[test]
    fn a_part_has_a_spelling_only_if_it_states_one() {
        let media = json("encoding: { a: { contentType: image/png }, b: { explode: false } }");
        let [a, b] = &parts(&media)[..] else { panic!("there are two parts") };
        assert_eq!((a.content_type, a.spelling), (Some("image/png"), None));
        assert_eq!(
            b.spelling,
            Some(Spelling { style: "form", explode: false, allow_reserved: false })
        );
    }
}
