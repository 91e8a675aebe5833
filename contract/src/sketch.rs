//! An endpoint in the build that only describes a contract.
//!
//! rustc pays for each item of an impl, changed or not, and an endpoint has thirteen. A sketch has
//! two, from which the rest follow.

#![allow(missing_docs)]

use std::marker::PhantomData;

use crate::endpoint::{Endpoint, EndpointInfo, PLAIN_ENDPOINT};
use crate::reply::Reply;
use crate::tagged_error::TaggedError;
use crate::validate::Validate;

pub trait Sketch: 'static {
    type Like: Endpoint;
    const INFO: &'static EndpointInfo;
}

/// An endpoint with these associated types, in the order that its impl lists them.
pub struct Like<Types, const IS_PUBLIC: bool>(PhantomData<Types>);

macro_rules! like {
    ($is_public:literal, $caller:ty, |$authenticated:pat_param| $known:expr) => {
        #[doc(hidden)]
        #[diagnostic::do_not_recommend]
        impl<P, Q, H, K, B, R: 'static, RH: 'static, G, O: Reply, E> Endpoint
            for Like<(P, Q, H, K, B, R, RH, G, O, E), $is_public>
        where
            P: Validate + Send + 'static,
            Q: Validate + Send + 'static,
            H: Validate + Send + 'static,
            K: Validate + Send + 'static,
            B: Validate + Send + 'static,
            G: Validate + Send + 'static,
            E: TaggedError + Send + 'static,
        {
            type Params = P;
            type Query = Q;
            type Headers = H;
            type Cookies = K;
            type Body = B;
            type Response = R;
            type ResponseHeaders = RH;
            type Page = G;
            type Output = O;
            type Error = E;
            type Caller<C: Send> = $caller;

            fn caller<C: Send>($authenticated: Option<C>) -> Option<$caller> {
                $known
            }

            const INFO: &'static EndpointInfo = &PLAIN_ENDPOINT;
        }
    };
}
like!(true, (), |_| Some(()));
like!(false, C, |authenticated| authenticated);

#[doc(hidden)]
#[diagnostic::do_not_recommend]
impl<S: Sketch> Endpoint for S {
    type Params = <S::Like as Endpoint>::Params;
    type Query = <S::Like as Endpoint>::Query;
    type Headers = <S::Like as Endpoint>::Headers;
    type Cookies = <S::Like as Endpoint>::Cookies;
    type Body = <S::Like as Endpoint>::Body;
    type Response = <S::Like as Endpoint>::Response;
    type ResponseHeaders = <S::Like as Endpoint>::ResponseHeaders;
    type Page = <S::Like as Endpoint>::Page;
    type Output = <S::Like as Endpoint>::Output;
    type Error = <S::Like as Endpoint>::Error;
    type Caller<C: Send> = <S::Like as Endpoint>::Caller<C>;

    fn caller<C: Send>(authenticated: Option<C>) -> Option<Self::Caller<C>> {
        S::Like::caller(authenticated)
    }

    const INFO: &'static EndpointInfo = <S as Sketch>::INFO;
}
