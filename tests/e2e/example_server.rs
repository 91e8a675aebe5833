//! The example's server, called over loopback.

use serde_json::{Value, json};
use wireterms_server::WebhookSecret;

use crate::example::with_packages;
use crate::sdks::signed_webhook;
use crate::support::{Example, operations, send};

#[test]
fn the_sdk_drives_the_server() {
    assert!("whsec_AAAA".parse::<WebhookSecret>().is_err());
    let example = Example::start();
    let secrets = example
        .planes
        .each_ref()
        .map(|plane| plane.credential.expose().trim_start_matches("Bearer "));
    let [token, api_key, _] = secrets;
    let settings = json!({ "url": example.url, "token": token, "apiKey": api_key, "webhook": signed_webhook(&Value::Null) });
    let sandbox = with_packages();
    sandbox
        .write("server.ts", format!("export const server = {settings};"))
        .run_typescript("example-server");
}

#[test]
fn every_endpoint_refuses_no_credential_and_another_planes() {
    let example = Example::start();
    let (mut guarded, mut public) = (0, Vec::new());
    for plane in &example.planes {
        let url = format!("{}/{}", example.url, plane.name);
        let document: Value =
            serde_json::from_str(send(&url, "GET /openapi.json", &[], "").body()).unwrap();
        let mut foreign = Vec::new();
        for other in example.planes.iter().filter(|other| other.name != plane.name) {
            let secret = other.credential.expose().trim_start_matches("Bearer ");
            foreign.extend([
                ("authorization", format!("Bearer {secret}")),
                ("x-api-key", secret.to_owned()),
            ]);
        }

        for (method, path, operation) in operations(&document) {
            let line = format!("{method} {}", path.replace(['{', '}'], ""));
            let status =
                |headers: &[(&str, &str)]| send(&url, &line, headers, "").status().as_u16();
            if operation["security"] == json!([]) {
                assert_eq!(status(&[]), 200, "{line}");
                public.push(line);
                continue;
            }
            assert_eq!(status(&[]), 401, "{line}");
            for (name, value) in &foreign {
                assert_eq!(status(&[(name, value)]), 401, "{line} with another plane's {name}");
            }
            assert_ne!(status(&[(plane.header, plane.credential.expose())]), 401, "{line}");
            guarded += 1;
        }
    }
    assert_eq!(public, ["GET /status"]);
    assert_eq!(guarded + 1, platform_contract::CONTRACT.endpoints().count());
}
