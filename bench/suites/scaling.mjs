// Each job again, on ten times its input.

import { githubPair } from "../inputs/github.mjs";
import { diffing, EVERYTHING, generating, largeContract } from "../jobs.mjs";
import { memory, race, table, time } from "../race.mjs";

function jobs(scale) {
  const [pair, contract] = [githubPair(scale), largeContract(scale)];
  return {
    "GitHub to TypeScript": generating(pair[0], ["typescript"]),
    "GitHub to Rust": generating(pair[0], ["rust"]),
    "GitHub to everything": generating(pair[0], EVERYTHING),
    "`diff` of GitHub": diffing(pair),
    "Adding a field": contract.editing,
    "`check`": contract.checking,
  };
}

const [small, large] = [jobs(1), jobs(10)];
const rows = Object.keys(small).map((name) => {
  const { once, tenfold } = race(3, { once: small[name], tenfold: large[name] });
  const growth = (figure) => (tenfold[figure] / once[figure]).toFixed(1);
  return [name, time(tenfold), growth("seconds"), memory(tenfold), growth("mebibytes")];
});
table("Ten times the input", ["Job", "Time", "Growth", "Peak memory", "Growth"], rows);
