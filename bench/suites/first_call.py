"""Imports the Python SDK for GitHub's document, and makes one call to a server on loopback."""

import http.server
import importlib
import json
import sys
import threading
import time

USER = {
    **dict.fromkeys(["login", "node_id", "avatar_url", "gravatar_id", "type", "url"], "a"),
    **dict.fromkeys([f"{name}_url" for name in ("html", "followers", "following", "gists")], "a"),
    **dict.fromkeys([f"{name}_url" for name in ("starred", "subscriptions", "organizations")], "a"),
    **dict.fromkeys([f"{name}_url" for name in ("repos", "events", "received_events")], "a"),
    "id": 1,
    "site_admin": False,
}


class Handler(http.server.BaseHTTPRequestHandler):
    def do_GET(self) -> None:
        self.send_response(200)
        self.end_headers()
        self.wfile.write(json.dumps([USER]).encode())

    def log_message(self, format: str, *args: object) -> None:
        pass


server = http.server.HTTPServer(("127.0.0.1", 0), Handler)
threading.Thread(target=server.serve_forever, daemon=True).start()

started = time.perf_counter()
importlib.import_module("httpx")
# pydantic loads its parts when they are first named.
importlib.import_module("pydantic.main")
has_dependencies = time.perf_counter()
github = importlib.import_module("github")
has_package = time.perf_counter()
client = github.GitHub(base_url=f"http://127.0.0.1:{server.server_port}", token="t")
# `repos` is the largest group.
(user,) = client.repos.get_users_with_access_to_protected_branch("a", "b", "main")
assert user.login == "a"
figures = {
    "dependencies": has_dependencies - started,
    "package": has_package - has_dependencies,
    "call": time.perf_counter() - has_package,
    "modules": sum(name.startswith("github") for name in sys.modules),
}
print(json.dumps(figures))
