//! Requests that the API sends.

use crate::schema::Schema;
use crate::shape::ShapeFn;

/// One kind of webhook. Only [`define_webhook!`](crate::define_webhook) implements it.
///
/// Its body is `{"type": EVENT, "timestamp": …, "data": …}`, as Standard Webhooks recommends.
pub trait Webhook: 'static {
    /// What the body holds as `data`.
    type Data: Schema;

    /// Its metadata.
    const INFO: &'static WebhookInfo;
}

/// A webhook's metadata.
#[derive(Debug)]
pub struct WebhookInfo {
    /// The body's `type`, such as `task.finished`.
    pub event: &'static str,
    /// The plane whose callers receive it.
    pub plane: &'static str,
    /// The first paragraph of its doc comment.
    pub summary: &'static str,
    /// The rest of its doc comment.
    pub description: &'static str,
    #[doc(hidden)]
    pub data: ShapeFn,
    #[doc(hidden)]
    pub place: &'static str,
}
