use jsonwebtoken::{DecodingKey, Validation};
use serde::de::DeserializeOwned;

use super::{Authenticator, Scheme};

impl<Caller: Send + 'static> Authenticator<Caller> {
    /// For `auth: bearer`, where the token is a JWT. `caller` sees only the claims of a valid one.
    ///
    /// `validation` fixes the algorithms, and should name the audience and the issuer. A token's
    /// `nbf` is always honoured.
    pub fn jwt<Claims: DeserializeOwned>(
        key: DecodingKey,
        mut validation: Validation,
        caller: impl Fn(Claims) -> Option<Caller> + Send + Sync + 'static,
    ) -> Self {
        validation.validate_nbf = true;
        // jsonwebtoken only compares these claims when a token has them.
        let named = [("aud", validation.aud.is_some()), ("iss", validation.iss.is_some())];
        validation.required_spec_claims.extend(
            named.iter().filter(|(_, is_named)| *is_named).map(|(claim, _)| (*claim).to_owned()),
        );
        Self::immediate(Scheme::Bearer, move |attempt| {
            caller(jsonwebtoken::decode(attempt.secret, &key, &validation).ok()?.claims)
        })
    }
}
