//! The example's server and the mock, each on a free loopback port until it is dropped.

use std::io::{BufRead, BufReader};
use std::path::Path;
use std::process::{Child, Stdio};

use platform_server::{PlaneAccess, Platform};
use serde_json::Value;
use tokio::runtime::Runtime;
use ureq::http::{Request, Response};

use super::{cli, repository};

pub struct Example {
    pub url: String,
    pub planes: [PlaneAccess; 3],
    _runtime: Runtime,
}

impl Example {
    pub fn start() -> Self {
        let runtime = Runtime::new().unwrap();
        let Platform { router, planes } = runtime.block_on(Platform::open(None)).unwrap();
        let url = serve(&runtime, |listener| {
            wireterms_server::serve_until(listener, router, std::future::pending())
        });
        Self { url, planes, _runtime: runtime }
    }
}

/// Runs a server until the runtime is dropped, and gives its URL.
pub fn serve<Serving: Future<Output: Send> + Send + 'static>(
    runtime: &Runtime,
    start: impl FnOnce(tokio::net::TcpListener) -> Serving,
) -> String {
    let listener = runtime.block_on(tokio::net::TcpListener::bind("127.0.0.1:0")).unwrap();
    let url = format!("http://{}", listener.local_addr().unwrap());
    runtime.spawn(start(listener));
    url
}

/// The mock, or another command that serves.
pub struct Mock {
    pub url: String,
    process: Child,
}

impl Mock {
    pub fn start(source: &Path, flags: &[&str]) -> Self {
        let mut command = cli(repository());
        Self::run(command.arg("mock").arg(source).args(flags))
    }

    pub fn run(command: &mut std::process::Command) -> Self {
        command.args(["--port", "0", "--format", "json"]);
        let mut process = command.stdout(Stdio::piped()).stderr(Stdio::null()).spawn().unwrap();
        let mut line = String::new();
        BufReader::new(process.stdout.take().unwrap()).read_line(&mut line).unwrap();
        let started: Value = serde_json::from_str(&line).expect("the mock did not start");
        Self { url: started["url"].as_str().unwrap().to_owned(), process }
    }
}

impl Drop for Mock {
    fn drop(&mut self) {
        self.process.kill().and_then(|()| self.process.wait()).ok();
    }
}

/// Sends a request such as `GET /tasks`, and follows no redirect.
pub fn send(base_url: &str, line: &str, headers: &[(&str, &str)], body: &str) -> Response<String> {
    let (method, path) = line.split_once(' ').unwrap();
    let request = Request::builder().method(method).uri(format!("{base_url}{path}"));
    let request =
        headers.iter().fold(request, |request, (name, value)| request.header(*name, *value));
    let config =
        ureq::config::Config::builder().http_status_as_error(false).max_redirects(0).proxy(None);
    let response = config.build().new_agent().run(request.body(body).unwrap());
    response
        .unwrap_or_else(|error| panic!("{line}: {error}"))
        .map(|mut body| body.read_to_string().unwrap())
}
