// GitHub's description against an edited copy.

import { githubPair } from "../inputs/github.mjs";
import { diffing } from "../jobs.mjs";
import { compare, race } from "../race.mjs";
import { oasdiff } from "../tools.mjs";

const pair = githubPair(1);
const results = race(5, {
  "wireterms diff": diffing(pair),
  "oasdiff breaking": {
    command: [oasdiff(), "breaking", ...pair],
    did: (output) => output.includes("api-path-removed"),
  },
});
compare("Comparing", results);
