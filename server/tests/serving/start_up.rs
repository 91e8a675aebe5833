use wireterms_server::Server;

use crate::app::{CONTRACT, DoorsHandlers, NotesHandlers, app, server};

#[track_caller]
fn assert_refused(server: Server<String>, parts: &[&str]) {
    let message = server.into_router().unwrap_err().to_string();
    assert!(parts.iter().all(|part| message.contains(part)), "{message}");
}

#[test]
fn an_unbound_group_and_a_missing_authenticator_are_both_named() {
    assert_refused(
        Server::new(&CONTRACT, "main").group(NotesHandlers::bind(&app())),
        &["`main`", "`others` has no handlers", "Bearer", "no authenticator"],
    );
}

#[test]
fn each_scheme_of_a_plane_needs_an_authenticator() {
    let tokens = wireterms_server::Authenticator::bearer_tokens([("t", String::new())]);
    assert_refused(
        Server::new(&CONTRACT, "doors").authenticator(tokens).group(DoorsHandlers::bind(&app())),
        &["Basic", "x-key"],
    );
}

#[test]
fn wrong_settings_are_named() {
    assert_refused(Server::new(&CONTRACT, "mian"), &["mian", "main"]);
    assert_refused(
        server().group(DoorsHandlers::bind(&app())),
        &["`doors` has no endpoint on this plane"],
    );
    assert_refused(server().group(NotesHandlers::bind(&app())), &["`notes` is bound twice"]);
    assert_refused(server().allow_origins(["*"]), &["`*` is not an origin"]);
}
