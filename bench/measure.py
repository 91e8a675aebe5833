"""Runs a command, and writes its seconds, peak memory and exit code to a file as JSON.

Node cannot read a child's peak memory. This is that of the largest process in the command's tree.
"""

import json
import os
import sys
import time
from pathlib import Path

report, *command = sys.argv[1:]
started = time.perf_counter()
_, status, usage = os.wait4(os.posix_spawnp(command[0], command, os.environ), 0)
seconds = time.perf_counter() - started
unit = 1 if sys.platform == "darwin" else 1024
figures = {
    "seconds": seconds,
    "mebibytes": usage.ru_maxrss * unit / 2**20,
    "code": os.waitstatus_to_exitcode(status),
}
Path(report).write_text(json.dumps(figures))
