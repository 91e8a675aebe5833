//! Goes from page to page. `paging` has what differs between the kinds.

use std::collections::HashMap;
use std::fmt;
use std::marker::PhantomData;
use std::sync::{Arc, Mutex, PoisonError};

use futures_util::{FutureExt, TryStreamExt, stream};
use serde::de::DeserializeOwned;
use serde_json::Value;

use super::call::Call;
use super::codec::{Mismatch, decode};
use super::exchange::send;
use super::paging::{Arrival, Progress, Spec, at};
use super::response::{Answer, Declared, declared};
use super::shapes::Shaped;
use super::{Error, Items, Pending, Request};

/// A server may rightly send some pages with nothing new, but not without end.
const MOST_IDLE_PAGES: u32 = 1000;

type ReadBody<T> = fn(&Answer, &mut Value) -> Result<T, Mismatch>;

/// One page of a list of `I`.
pub struct Page<T, I, E> {
    /// The response's whole body.
    pub data: T,
    /// Its items.
    pub items: Vec<I>,
    next: Option<Turn>,
    read_body: ReadBody<T>,
    error: PhantomData<fn() -> E>,
}

impl<T, I, E> Page<T, I, E>
where
    T: Send + 'static,
    I: DeserializeOwned + Send + 'static,
    E: Declared,
{
    /// Whether there is a page to ask for. It may turn out to be empty.
    pub fn has_next_page(&self) -> bool {
        self.next.is_some()
    }

    /// Fetches the page after this one, if there is one.
    pub fn next_page(&self) -> Pending<Option<Self>, E> {
        let (next, read_body) = (self.next.clone(), self.read_body);
        async move {
            match next {
                Some(turn) => Self::fetch(turn, read_body).await.map(Some),
                None => Ok(None),
            }
        }
        .boxed()
    }

    async fn fetch(turn: Turn, read_body: ReadBody<T>) -> Result<Self, Error<E>> {
        if turn.idle >= MOST_IDLE_PAGES {
            let Turn { call, idle, .. } = turn;
            return Err(Error::Encode(format!("{call}: {idle} pages in a row had nothing new")));
        }
        let answer = send(turn.call.clone()).await.map_err(declared)?;
        Self::read(turn, &answer, read_body).map_err(|fault| answer.error(fault))
    }

    fn read(turn: Turn, answer: &Answer, read_body: ReadBody<T>) -> Result<Self, Mismatch> {
        let mut body = answer.value()?;
        let spec = turn.spec;
        // The next page is found from what came, since a mended total or cursor would end the list.
        let (items, next) = turn.advance(&body, answer);
        let count = items.len();
        let data = read_body(answer, &mut body)?;
        let items = at(&body, spec.items).as_array().into_iter().flatten().take(count);
        let items = items.map(decode).collect::<Result<_, _>>()?;
        Ok(Self { data, items, next, read_body, error: PhantomData })
    }
}

impl<T: fmt::Debug, I, E> fmt::Debug for Page<T, I, E> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Page").field("data", &self.data).finish_non_exhaustive()
    }
}

/// The call for a page, and what the earlier pages leave for it.
#[derive(Clone)]
struct Turn {
    call: Call,
    spec: Spec,
    /// The depth of the page that each cursor, number or URL first led to.
    seen: Arc<Mutex<HashMap<String, u64>>>,
    progress: Progress,
    idle: u32,
    /// The JSON of the items of the first page, and of the latest.
    prints: [String; 2],
}

impl Turn {
    fn first(call: Call, spec: Spec) -> Self {
        let (seen, progress, prints) = Default::default();
        Self { call, spec, seen, progress, idle: 0, prints }
    }

    /// The page's items, and the turn of the next page.
    fn advance<'b>(mut self, body: &'b Value, answer: &Answer) -> (&'b [Value], Option<Self>) {
        let list = at(body, self.spec.items);
        let mut items = list.as_array().map(Vec::as_slice).unwrap_or_default();
        let print = list.to_string();
        let is_repeat = self.prints.contains(&print);
        if is_repeat && self.spec.ends_at_repeat() {
            items = &[];
        }
        let depth = self.progress.depth;
        if depth == 0 {
            self.progress.first_size = items.len() as u64;
            self.prints[0].clone_from(&print);
        }

        let page = Arrival { call: &self.call, body, headers: &answer.headers, items };
        let Some(step) = self.spec.step(&page, self.progress) else { return (items, None) };
        let mut seen = self.seen.lock().unwrap_or_else(PoisonError::into_inner);
        seen.entry(step.from).or_insert(depth);
        if *seen.entry(step.to).or_insert(depth + 1) != depth + 1 {
            return (items, None);
        }
        drop(seen);

        self.call = step.call;
        self.progress.depth += 1;
        self.progress.passed += items.len() as u64;
        self.idle = if is_repeat || items.is_empty() { self.idle + 1 } else { 0 };
        self.prints[1] = print;
        (items, Some(self))
    }
}

impl<T: Send + 'static, E: Declared> Request<T, E> {
    pub(crate) fn first_page<I>(self, spec: &Spec) -> Pending<Page<T, I, E>, E>
    where
        T: Shaped,
        I: DeserializeOwned + Send + 'static,
    {
        Page::fetch(Turn::first(self.call, *spec), Answer::read_in_place).boxed()
    }

    /// The items of each page.
    pub(crate) fn items<I>(self, spec: &Spec) -> Items<I, E>
    where
        T: Shaped,
        I: DeserializeOwned + Send + 'static,
    {
        let pages = stream::try_unfold(Some(Turn::first(self.call, *spec)), |turn| async move {
            let Some(turn) = turn else { return Ok(None) };
            let page = Page::<T, I, E>::fetch(turn, Answer::read_in_place).await?;
            Ok::<_, Error<E>>(Some((stream::iter(page.items.into_iter().map(Ok)), page.next)))
        });
        Items::new(pages.try_flatten())
    }
}
