//! Adds what the AWS profile says to what the `AWS_` variables say. As in AWS's tools, those win.

use std::io::IsTerminal;
use std::process::{Command, Stdio};

use object_store::aws::{AmazonS3Builder, AmazonS3ConfigKey as Key};
use serde::Deserialize;
use wireterms_model::{Failure, FailureKind, Outcome, progress};

use super::aws_profile::{Environment, Profile};

/// What a `credential_process` prints.
#[derive(Deserialize)]
#[serde(rename_all = "PascalCase")]
struct Keys {
    access_key_id: String,
    secret_access_key: String,
    session_token: Option<String>,
}

pub fn with_profile(
    mut builder: AmazonS3Builder,
    environment: Environment,
) -> Outcome<AmazonS3Builder> {
    let from_variables = builder.clone();
    let has = |key| from_variables.get_config_value(&key).is_some_and(|value| !value.is_empty());
    let is_true = |value: Option<&str>| value.is_some_and(|text| text.eq_ignore_ascii_case("true"));
    let has_credentials = has(Key::AccessKeyId)
        || has(Key::SecretAccessKey)
        || (has(Key::WebIdentityTokenFile) && has(Key::RoleArn))
        || is_true(environment("AWS_SKIP_SIGNATURE").as_deref());
    let profile = match Profile::read(environment) {
        // A job that has its keys may run in a home folder that it cannot read.
        Err(_) if has_credentials => return Ok(builder),
        outcome => outcome?,
    };

    if let Some(region) = profile.get("region").filter(|_| !has(Key::Region)) {
        builder = builder.with_region(region);
    }
    let ignores_endpoint = is_true(environment("AWS_IGNORE_CONFIGURED_ENDPOINT_URLS").as_deref())
        || is_true(profile.get("ignore_configured_endpoint_urls"));
    if let Some(url) = profile.get("endpoint_url")
        && !(ignores_endpoint || has(Key::Endpoint) || has(Key::S3Endpoint))
    {
        builder = builder.with_endpoint(url);
    }
    if !has_credentials && let Some(keys) = keys_of(&profile)? {
        builder = builder
            .with_access_key_id(keys.access_key_id)
            .with_secret_access_key(keys.secret_access_key);
        if let Some(token) = keys.session_token {
            builder = builder.with_token(token);
        }
    }
    Ok(builder)
}

/// `None` if it says nothing of credentials, which leaves those of the container or the instance.
fn keys_of(profile: &Profile) -> Outcome<Option<Keys>> {
    if profile.is_missing {
        return Err(fault(profile, "is in neither the AWS config file nor the credentials file"));
    }
    // Any keys beside a role are only for assuming it.
    if profile.get("role_arn").is_some() {
        return Err(unsupported(profile, "role_arn"));
    }
    match (profile.get("aws_access_key_id"), profile.get("aws_secret_access_key")) {
        (Some(id), Some(secret)) => {
            return Ok(Some(Keys {
                access_key_id: id.to_owned(),
                secret_access_key: secret.to_owned(),
                session_token: profile.get("aws_session_token").map(str::to_owned),
            }));
        }
        (Some(_), None) => return Err(fault(profile, "has no `aws_secret_access_key`")),
        (None, Some(_)) => return Err(fault(profile, "has no `aws_access_key_id`")),
        (None, None) => {}
    }
    if let Some(command) = profile.get("credential_process") {
        let failed = |cause| fault(profile, &format!("has a `credential_process` that {cause}"));
        return run_process(command).map(Some).map_err(failed);
    }
    for key in ["sso_session", "sso_start_url", "sso_account_id", "login_session"] {
        if profile.get(key).is_some() {
            return Err(unsupported(profile, key));
        }
    }
    Ok(None)
}

fn fault(profile: &Profile, cause: &str) -> Failure {
    Failure::new(FailureKind::Config, format!("the AWS profile `{}` {cause}", profile.name))
}

fn unsupported(profile: &Profile, key: &str) -> Failure {
    fault(profile, &format!("uses `{key}`, which wireterms does not support")).with_help(format!(
        "set the variables that `aws configure export-credentials --profile {} --format env` prints",
        profile.name
    ))
}

/// The error never quotes the command or its output, since either may hold a secret.
fn run_process(command: &str) -> Result<Keys, String> {
    let (shell, flag) = if cfg!(windows) { ("cmd", "/C") } else { ("sh", "-c") };
    // It may ask the user for a code. Input that is no terminal may be an MCP client's.
    let input = if std::io::stdin().is_terminal() { Stdio::inherit() } else { Stdio::null() };
    progress::clear();
    let output = Command::new(shell)
        .args([flag, command])
        .stdin(input)
        .stderr(Stdio::inherit())
        .output()
        .map_err(|error| format!("cannot be run: {error}"))?;
    if !output.status.success() {
        return Err(format!("failed with {}", output.status));
    }
    let printed: serde_json::Value = serde_json::from_slice(&output.stdout).unwrap_or_default();
    match Keys::deserialize(&printed) {
        Ok(keys) if printed["Version"] == 1 => Ok(keys),
        _ => {
            Err("printed no JSON with `Version` 1, `AccessKeyId` and `SecretAccessKey`".to_owned())
        }
    }
}

/// These only read settings. They build no client, so nothing is sent anywhere.
#[cfg(test)]
mod tests {
    use std::fs;

    use super::*;

    const CONFIG: &str = r#"
[default]
region = eu-west-1 # Ireland
[profile  team]
s3 =
  region = nested
region=eu-north-1
endpoint_url = http://127.0.0.1:1
aws_session_token = of-other-keys
[profile process]
credential_process = echo '{"Version": 1, "AccessKeyId": "made", "SecretAccessKey": "s #1", "SessionToken": "t"}'
services = local
[services local]
s3 =
  endpoint_url = http://127.0.0.1:2
[profile failing]
credential_process = exit 3
[profile garbled]
credential_process = echo hunter2
[profile sso]
sso_session = work
[profile role]
role_arn = arn:aws:iam::1:role/a
[profile half]
aws_access_key_id = a
"#;
    const CREDENTIALS: &str = "[default]\r\naws_access_key_id = usual\r\naws_secret_access_key = a=\r\n\
        ; Ours.\n[team]\nAWS_ACCESS_KEY_ID = team\naws_secret_access_key = b\n\
        [role]\naws_access_key_id = base\naws_secret_access_key = c";

    fn settings(profile: &str, given: AmazonS3Builder) -> Outcome<String> {
        let home = tempfile::tempdir().unwrap();
        fs::create_dir(home.path().join(".aws")).unwrap();
        fs::write(home.path().join(".aws/config"), CONFIG).unwrap();
        fs::write(home.path().join("keys"), CREDENTIALS).unwrap();
        let environment = |name: &str| match name {
            "HOME" => Some(home.path().display().to_string()),
            "AWS_SHARED_CREDENTIALS_FILE" => Some("~/keys".to_owned()),
            "AWS_PROFILE" if !profile.is_empty() => Some(profile.to_owned()),
            _ => None,
        };
        let builder = with_profile(given, &environment)?;
        let keys = [Key::AccessKeyId, Key::SecretAccessKey, Key::Token, Key::Region, Key::Endpoint];
        Ok(keys.map(|key| builder.get_config_value(&key).unwrap_or_default()).join("|"))
    }

    #[test]
    fn a_profile_gives_keys_a_region_and_an_endpoint() {
        let of = |profile| settings(profile, AmazonS3Builder::new()).unwrap();
        assert_eq!(of(""), "usual|a=||eu-west-1|");
        assert_eq!(of("team"), "team|b||eu-north-1|http://127.0.0.1:1");
        #[cfg(unix)]
        assert_eq!(of("process"), "made|s #1|t||http://127.0.0.1:2");
    }

    #[test]
    fn variables_win_over_any_profile() {
        let given = AmazonS3Builder::new()
            .with_access_key_id("own")
            .with_secret_access_key("x")
            .with_region("here")
            .with_endpoint("http://127.0.0.1:3");
        for profile in ["team", "sso", "failing", "unknown"] {
            assert_eq!(settings(profile, given.clone()).unwrap(), "own|x||here|http://127.0.0.1:3");
        }
    }

    #[test]
    fn a_profile_that_cannot_be_used_is_refused_with_the_cause() {
        for (profile, cause) in [
            ("unknown", "is in neither"),
            ("sso", "uses `sso_session`"),
            ("role", "uses `role_arn`"),
            ("half", "has no `aws_secret_access_key`"),
            ("failing", "failed with exit"),
            ("garbled", "printed no JSON"),
        ] {
            let message = settings(profile, AmazonS3Builder::new()).unwrap_err().to_string();
            assert!(message.contains(cause) && !message.contains("hunter2"), "{message}");
        }
    }
}
