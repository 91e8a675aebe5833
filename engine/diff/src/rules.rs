//! Every kind of change, with its stable ID. docs/diff.md says what each means.

use serde::{Deserialize, Serialize, Serializer};
use wireterms_model::api::Naming;
use wireterms_model::text::suggestion;

use super::Date;

/// How changes are judged.
#[derive(Clone, Default, Deserialize)]
#[serde(default)]
pub struct Options {
    /// Changes that this API's clients are known to tolerate.
    pub compatible: Vec<Rule>,
    /// Without it, no endpoint's sunset has come.
    #[serde(skip)]
    pub today: Option<Date>,
    /// How the SDKs of both versions are named.
    #[serde(skip)]
    pub naming: Naming,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize)]
#[serde(rename_all = "lowercase")]
pub enum Level {
    /// A change that breaks running clients.
    Breaking,
    /// One that breaks code written against the SDKs.
    Sdk,
    Compatible,
}

macro_rules! rules {
    ($($level:ident { $($name:ident = $id:literal,)* })*) => {
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Deserialize)]
        #[serde(try_from = "String")]
        pub enum Rule { $($($name,)*)* }

        impl Rule {
            const ALL: &[Self] = &[$($(Self::$name,)*)*];

            pub fn id(self) -> &'static str {
                match self { $($(Self::$name => $id,)*)* }
            }

            pub fn level(self) -> Level {
                match self { $($(Self::$name)|* => Level::$level,)* }
            }
        }
    };
}

rules! {
    Breaking {
        EndpointRemoved = "endpoint-removed",
        EndpointPlaneChanged = "endpoint-plane-changed",
        ServerChanged = "server-changed",
        AuthChanged = "auth-changed",
        IdempotencyRemoved = "idempotency-removed",
        ParameterRequired = "parameter-required",
        ParameterStyleChanged = "parameter-style-changed",
        ParameterRenamed = "parameter-renamed",
        PropertyRenamed = "property-renamed",
        DefaultChanged = "default-changed",
        RequestBodyRequired = "request-body-required",
        RequestBodyRemoved = "request-body-removed",
        RequestMediaTypeRemoved = "request-media-type-removed",
        RequestTypeChanged = "request-type-changed",
        RequestNullRefused = "request-null-refused",
        RequestEnumValueRemoved = "request-enum-value-removed",
        RequestVariantRemoved = "request-variant-removed",
        RequestPropertyRequired = "request-property-required",
        RequestPropertyRefused = "request-property-refused",
        RequestRuleTightened = "request-rule-tightened",
        RequestUnproven = "request-unproven",
        ResponseStatusChanged = "response-status-changed",
        ResponseMediaTypeRemoved = "response-media-type-removed",
        ResponseHeaderOptional = "response-header-optional",
        ResponseHeaderRenamed = "response-header-renamed",
        ResponseHeaderStyleChanged = "response-header-style-changed",
        ResponseTypeChanged = "response-type-changed",
        ResponseNullAdded = "response-null-added",
        ResponseEnumValueAdded = "response-enum-value-added",
        ResponseVariantAdded = "response-variant-added",
        ResponsePropertyOptional = "response-property-optional",
        ResponsePropertyUnexpected = "response-property-unexpected",
        ResponseRuleLoosened = "response-rule-loosened",
        ResponseUnproven = "response-unproven",
        ErrorStatusChanged = "error-status-changed",
        ErrorTagReplaced = "error-tag-replaced",
        WebhookRemoved = "webhook-removed",
        DocumentUnproven = "document-unproven",
    }
    Sdk {
        HostChanged = "host-changed",
        PlaneRenamed = "plane-renamed",
        OperationRenamed = "operation-renamed",
        MethodRemoved = "method-removed",
        ParameterRemoved = "parameter-removed",
        ResponseHeaderRemoved = "response-header-removed",
        PaginationRemoved = "pagination-removed",
        PaginationChanged = "pagination-changed",
        ErrorRemoved = "error-removed",
        TypeRenamed = "type-renamed",
        TypeRemoved = "type-removed",
        BrandChanged = "brand-changed",
        PropertyRemoved = "property-removed",
        MemberRemoved = "member-removed",
    }
    Compatible {
        EndpointAdded = "endpoint-added",
        EndpointDeprecated = "endpoint-deprecated",
        EndpointSunset = "endpoint-sunset",
        MethodAdded = "method-added",
        ServerAdded = "server-added",
        IdempotencyAdded = "idempotency-added",
        WebhookAdded = "webhook-added",
        ParameterAdded = "parameter-added",
        PropertyAdded = "property-added",
        DefaultAdded = "default-added",
        ErrorAdded = "error-added",
        RequestWidened = "request-widened",
        ResponseNarrowed = "response-narrowed",
        ResponseAdded = "response-added",
    }
}

impl Serialize for Rule {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.serialize_str(self.id())
    }
}

impl TryFrom<String> for Rule {
    type Error = String;

    fn try_from(id: String) -> Result<Self, String> {
        let ids: Vec<_> = Self::ALL.iter().map(|rule| rule.id()).collect();
        let found = Self::ALL.iter().find(|rule| rule.id() == id);
        found.copied().ok_or_else(|| format!("there is no rule `{id}`; {}", suggestion(&id, &ids)))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_id_names_its_own_rule_and_a_misspelt_one_gets_a_suggestion() {
        for rule in Rule::ALL {
            assert_eq!(Rule::try_from(rule.id().to_owned()), Ok(*rule));
        }
        assert_eq!(
            Rule::try_from("auth-chnged".to_owned()).unwrap_err(),
            "there is no rule `auth-chnged`; did you mean `auth-changed`?"
        );
    }
}
