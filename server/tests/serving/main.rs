//! A small contract served and called, without a socket wherever one is not the point.

mod app;
mod auth;
mod calls;
mod cors;
mod failures;
mod foreign;
mod imported;
mod logs;
mod protections;
mod replies;
mod routing;
mod spellings;
mod start_up;
