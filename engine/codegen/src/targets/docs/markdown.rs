//! A document's descriptions. HTML in them stays text, and nothing in them is loaded from elsewhere.

use pulldown_cmark::{CowStr, Event, HeadingLevel, Options, Parser, Tag, TagEnd};

fn parser(text: &str) -> Parser<'_> {
    Parser::new_ext(text, Options::ENABLE_TABLES | Options::ENABLE_STRIKETHROUGH)
}

fn is_safe(address: &str) -> bool {
    ["https://", "http://", "mailto:", "#"]
        .iter()
        .any(|start| address.to_ascii_lowercase().starts_with(start))
}

pub fn to_html(text: &str) -> String {
    // For each open link, whether it was kept.
    let mut links = Vec::new();
    let events = parser(text).filter_map(|event| {
        Some(match event {
            Event::Html(html) | Event::InlineHtml(html) => Event::Text(html),
            Event::Start(Tag::HtmlBlock) => Event::Start(Tag::Paragraph),
            Event::End(TagEnd::HtmlBlock) => Event::End(TagEnd::Paragraph),
            Event::Start(
                Tag::Link { link_type, dest_url, title, id }
                | Tag::Image { link_type, dest_url, title, id },
            ) => {
                let is_kept = is_safe(&dest_url) || link_type == pulldown_cmark::LinkType::Email;
                links.push(is_kept);
                is_kept.then_some(Event::Start(Tag::Link { link_type, dest_url, title, id }))?
            }
            Event::End(TagEnd::Link | TagEnd::Image) => {
                links.pop()?.then_some(Event::End(TagEnd::Link))?
            }
            // The page has its own outline.
            Event::Start(Tag::Heading { .. }) => Event::Html(CowStr::Borrowed("<h4>")),
            Event::End(TagEnd::Heading(_)) => Event::End(TagEnd::Heading(HeadingLevel::H4)),
            other => other,
        })
    });
    let mut html = String::new();
    pulldown_cmark::html::push_html(&mut html, events);
    html
}

/// The same Markdown, for whatever renders it next.
pub fn without_html(text: &str) -> String {
    let (mut result, mut copied) = (String::new(), 0);
    for (event, range) in parser(text).into_offset_iter() {
        let is_active = match &event {
            Event::Start(Tag::Link { dest_url, .. } | Tag::Image { dest_url, .. }) => {
                dest_url.contains(':') && !is_safe(dest_url)
            }
            Event::Html(_) | Event::InlineHtml(_) => true,
            _ => false,
        };
        if is_active && range.start >= copied {
            result.extend([
                &text[copied..range.start],
                &text[range.clone()].replace('<', "&lt;").replace('[', "\\["),
            ]);
            copied = range.end;
        }
    }
    (result + &text[copied..]).replace('\r', "").trim().to_owned()
}
