//! The English of operation IDs and paths, as far as tidy names need it.

use crate::names::snake;
use crate::text::is_listed;

/// Words whose capitals do not start new words.
const MIXED_CASE: &str = "OAuth OpenAI OpenAPI OpenID GraphQL GitHub GitLab MySQL PostgreSQL MongoDB \
    IPv4 IPv6 iOS macOS YouTube PayPal DDoS IoT SaaS WebAuthn WebSocket";
const VERBS: &str = "accept activate add apply approve archive assign attach authorize cancel capture check \
    clear clone close complete confirm connect convert copy count create deactivate decline delete deny \
    deploy detach disable disconnect dismiss download duplicate edit enable evaluate execute expire export \
    fetch finalize find generate get import invite join leave list lock login logout merge move patch \
    pause pay ping post preview publish put read recover redeem refresh refund register reject remove \
    rename renew reopen replace rerun resend reset resolve restart restore resume retrieve retry revoke \
    rotate run save search send set start stop submit subscribe suspend sync test trigger unarchive \
    unlock unpublish unsubscribe update upload upsert validate verify void";
/// These end like plurals, and name one thing.
const SINGLES: &str = "analytics credentials details dns diagnostics metrics news preferences settings \
    series statistics stats alias canvas";

/// In lower case. An acronym is one word, with its plural: `VPCs`.
pub(super) fn words(text: &str) -> Vec<String> {
    let mut text = text.to_owned();
    for word in MIXED_CASE.split_whitespace() {
        // Capitals on both sides would make it the middle of a longer acronym.
        if let Some(start) = text.find(word)
            && !text[start + word.len()..]
                .starts_with(|next: char| next.is_lowercase() && next != 's')
        {
            text = text.replace(word, &format!("_{}", word.to_lowercase()));
        }
    }
    let mut letters: Vec<_> = text.chars().collect();
    for index in 2..letters.len() {
        let follows_acronym = letters[index - 2..index].iter().all(char::is_ascii_uppercase);
        let ends_word = !letters.get(index + 1).is_some_and(|next| next.is_lowercase());
        if letters[index] == 's' && follows_acronym && ends_word {
            letters[index] = 'S';
            letters.insert(index + 1, '_');
        }
    }
    let text: String = letters.into_iter().collect();
    snake(&text).split('_').filter(|word| !word.is_empty()).map(str::to_owned).collect()
}

pub(super) fn is_verb(word: &str) -> bool {
    is_listed(word, VERBS)
}

pub(super) fn is_plural(word: &str) -> bool {
    word.ends_with('s')
        && !["ss", "us", "sis"].iter().any(|ending| word.ends_with(ending))
        && !is_listed(word, SINGLES)
}

/// Whether they are one noun, in the singular or the plural.
pub(super) fn is_same_noun(left: &str, right: &str) -> bool {
    let (short, long) = if left.len() <= right.len() { (left, right) } else { (right, left) };
    matches!(long.strip_prefix(short), Some("" | "s" | "es"))
        || short.strip_suffix('y').is_some_and(|stem| long.strip_prefix(stem) == Some("ies"))
}
