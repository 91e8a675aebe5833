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
    let mut open_links = Vec::new();
    let mut events = Vec::new();
    for event in parser(text) {
        match event {
            Event::Html(html) | Event::InlineHtml(html) => events.push(Event::Text(html)),
            Event::Start(Tag::HtmlBlock) => events.push(Event::Start(Tag::Paragraph)),
            Event::End(TagEnd::HtmlBlock) => events.push(Event::End(TagEnd::Paragraph)),
            Event::Start(
                Tag::Link { link_type, dest_url, title, id }
                | Tag::Image { link_type, dest_url, title, id },
            ) => {
                let is_kept = is_safe(&dest_url) || link_type == pulldown_cmark::LinkType::Email;
                open_links.push(is_kept);
                if is_kept {
                    events.push(Event::Start(Tag::Link { link_type, dest_url, title, id }));
                }
            }
            Event::End(TagEnd::Link | TagEnd::Image) => {
                if open_links.pop() == Some(true) {
                    events.push(Event::End(TagEnd::Link));
                }
            }
            // The page has its own outline.
            Event::Start(Tag::Heading { .. }) => events.push(Event::Html(CowStr::Borrowed("<h4>"))),
            Event::End(TagEnd::Heading(_)) => {
                events.push(Event::End(TagEnd::Heading(HeadingLevel::H4)))
            }
            other => events.push(other),
        }
    }
    let mut html = String::new();
    pulldown_cmark::html::push_html(&mut html, events.into_iter());
    html
}

/// The same Markdown with its HTML and unsafe links escaped, for whatever renders it next.
pub fn without_html(text: &str) -> String {
    let mut result = String::new();
    let mut copied = 0;
    for (event, range) in parser(text).into_offset_iter() {
        let is_active = match &event {
            Event::Start(Tag::Link { dest_url, .. } | Tag::Image { dest_url, .. }) => {
                dest_url.contains(':') && !is_safe(dest_url)
            }
            Event::Html(_) | Event::InlineHtml(_) => true,
            _ => false,
        };
        if is_active && range.start >= copied {
            result.push_str(&text[copied..range.start]);
            result.push_str(&text[range.clone()].replace('<', "&lt;").replace('[', "\\["));
            copied = range.end;
        }
    }
    (result + &text[copied..]).replace('\r', "").trim().to_owned()
}
