"""An S3 server on loopback, with the bucket `apis`. It prints its port."""

import logging

from moto.server import DomainDispatcherApplication, create_backend_app
from werkzeug.serving import make_server
from werkzeug.test import Client

logging.getLogger("werkzeug").setLevel(logging.ERROR)
app = DomainDispatcherApplication(create_backend_app)
assert Client(app).put("/apis").status_code == 200
# One request at a time, because S3 makes a conditional write atomic and moto's threads do not.
server = make_server("127.0.0.1", 0, app, threaded=False)
print(server.server_port, flush=True)
server.serve_forever()
