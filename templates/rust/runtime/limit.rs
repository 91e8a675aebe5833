//! Reads a body within the limit on its size.

use bytes::Bytes;
use reqwest::Response;

use super::Error;
use super::codec::Mismatch;

#[derive(Clone)]
struct Allowance {
    limit: u64,
    used: u64,
}

/// Past `limit`, the body of a success is a decode error, and any other is cut.
pub(crate) fn set(response: &mut Response, limit: u64) {
    response.extensions_mut().insert(Allowance { limit, used: 0 });
}

pub(crate) async fn next_chunk<E>(response: &mut Response) -> Result<Option<Bytes>, Error<E>> {
    let allowance = response.extensions().get::<Allowance>();
    if allowance.is_some_and(|each| each.used > each.limit) {
        return Ok(None);
    }
    let Some(mut chunk) = response.chunk().await.map_err(Error::broken)? else { return Ok(None) };
    let status = response.status();
    if let Some(Allowance { limit, used }) = response.extensions_mut().get_mut() {
        let left = *limit - *used;
        *used += chunk.len() as u64;
        if used > limit && status.is_success() {
            let problem = format!("it is larger than {limit} bytes");
            let headers = response.headers().clone();
            return Err(Mismatch::new(problem).with_response(status, headers, Bytes::new()));
        }
        chunk.truncate(usize::try_from(left).unwrap_or(usize::MAX));
    }
    Ok(Some(chunk))
}

pub(crate) async fn whole<E>(mut response: Response) -> Result<Bytes, Error<E>> {
    let mut content = Vec::new();
    while let Some(chunk) = next_chunk(&mut response).await? {
        content.extend_from_slice(&chunk);
    }
    Ok(content.into())
}
