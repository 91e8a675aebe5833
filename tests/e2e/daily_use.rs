//! Watching, completions, help, pipes and terminals.

use std::io::{BufRead, BufReader};
use std::process::{Child, Command, Stdio};
use std::sync::mpsc;
use std::time::Duration;

use crate::support::{Ran, Sandbox, assert_contains, cli, repository};

struct Running(Child);

impl Drop for Running {
    fn drop(&mut self) {
        self.0.kill().and_then(|()| self.0.wait()).ok();
    }
}

#[test]
fn watching_reruns_on_save_and_outlives_an_error() {
    let sandbox = Sandbox::new();
    sandbox.write("api.yaml", "openapi: 3.1.0\ninfo: { title: A, version: '1' }\ncomponents: { schemas: { A: { $ref: parts/a.yaml } } }");
    sandbox.write("parts/a.yaml", "title: First");
    let (reader, writer) = std::io::pipe().unwrap();
    let mut command = cli(&sandbox.path(""));
    command
        .args(["generate", "api.yaml", "--watch"])
        .stdout(writer.try_clone().unwrap())
        .stderr(writer);
    let _running = Running(command.spawn().unwrap());
    let (sender, lines) = mpsc::channel();
    std::thread::spawn(move || {
        BufReader::new(reader).lines().try_for_each(|line| sender.send(line.unwrap()))
    });
    let wait_for =
        |part: &str| while !lines.recv_timeout(Duration::from_secs(60)).unwrap().contains(part) {};

    wait_for("written");
    sandbox.write("parts/a.yaml", "title: [");
    wait_for("not valid YAML");
    sandbox.write("parts/a.yaml", "title: Second");
    wait_for("written");
    assert_contains(&sandbox.read("generated/openapi/default.json"), &["Second"]);
}

#[test]
fn every_command_has_an_example_and_completes() {
    let sandbox = Sandbox::new();
    let help = sandbox.run("--help").exits(0).stdout;
    let listed = help
        .split("Commands:\n")
        .nth(1)
        .unwrap()
        .lines()
        .map_while(|line| line.split_whitespace().next());
    let commands: Vec<_> = listed.filter(|name| *name != "help").collect();
    assert!(commands.len() > 10);
    for name in &commands {
        assert_contains(
            &sandbox.run(&format!("{name} --help")).exits(0).stdout,
            &["Example:\n", &format!("wireterms {name} ")],
        );
    }
    for shell in ["bash", "zsh", "fish", "powershell", "elvish"] {
        assert_contains(&sandbox.run(&format!("completions {shell}")).exits(0).stdout, &commands);
    }
}

#[test]
fn a_closed_pipe_is_no_error() {
    for arguments in [["completions", "bash"], ["list", "generated/openapi/management.json"]] {
        let (reader, writer) = std::io::pipe().unwrap();
        drop(reader);
        let output = cli(repository())
            .args(arguments)
            .stdout(writer)
            .stderr(Stdio::piped())
            .output()
            .unwrap();
        assert!(output.status.success() && output.stderr.is_empty(), "{output:?}");
    }
}

/// All that the command writes to a terminal.
#[cfg(unix)]
fn on_a_terminal(sandbox: &Sandbox, arguments: &str, no_color: &str) -> String {
    let mut python = Command::new("python3");
    python
        .args(["-c", "import pty, sys; pty.spawn(sys.argv[1:])"])
        .arg(cli(repository()).get_program());
    python.args(arguments.split(' ')).current_dir(sandbox.path("")).stdin(Stdio::null());
    python.envs([("TERM", "xterm"), ("NO_COLOR", no_color)]).env_remove("CLICOLOR_FORCE");
    Ran::of(python.env_remove("CLICOLOR")).exits(0).stdout
}

#[cfg(unix)]
#[test]
fn a_terminal_gets_progress_and_colour_and_a_pipe_neither() {
    let sandbox = Sandbox::new();
    sandbox.write("api.yaml", "openapi: 3.1.0\ninfo: { title: A, version: '1' }\nstray: 1");

    let shown = on_a_terminal(&sandbox, "check api.yaml", "");
    assert_contains(&shown, &["\rReading api.yaml", "\rGenerating typescript/default"]);
    // Progress is wiped before a message.
    assert_contains(&shown, &[" \r\x1b[1m\x1b[33mwarning\x1b[0m: ", "\x1b[31mmissing\x1b[0m: "]);

    let plain = on_a_terminal(&sandbox, "check api.yaml", "1");
    assert_contains(&plain, &["\rReading api.yaml", "\rwarning: "]);
    assert!(!plain.contains('\x1b'), "{plain:?}");

    let piped = sandbox.run("check api.yaml").exits(1);
    assert!(piped.stderr.starts_with("warning: "), "{:?}", piped.stderr);
    assert!(!(piped.stderr + &piped.stdout).contains(['\r', '\x1b']));
}
