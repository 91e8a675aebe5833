// Starts the Chromium that the tests found, with nothing that would reach the network.

import { createRequire } from "node:module";

const require = createRequire(new URL("../../target/tools/", import.meta.url));

export function launch() {
  return require("playwright-core").chromium.launch({
    executablePath: process.env.WIRETERMS_CHROMIUM,
    args: [
      "--disable-background-networking",
      "--disable-component-update",
      "--disable-quic",
      "--disable-sync",
      "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1",
      "--no-proxy-server",
    ],
  });
}
