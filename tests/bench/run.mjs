/** `npm run bench`: the release build beside its peers. `npm run bench -- full edit` runs only those. */

import { existsSync, mkdirSync, readFileSync } from "node:fs";
import { cpus } from "node:os";
import { nodePackages } from "../../scripts/setup.mjs";
import { run, say, stop } from "../../scripts/shell.mjs";
import { buildAll } from "../../scripts/steps.mjs";
import { here } from "./here.mjs";

/** Each suite is the export of its name from one of these modules. */
const SUITES = {
  full: "incremental",
  edit: "incremental",
  earley: "earley",
  forest: "forest",
  tables: "tables",
  plain: "plain",
  memory: "memory",
  page: "page",
  substring: "substring",
};

const asked = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(SUITES);
const unknown = asked.find((name) => !Object.hasOwn(SUITES, name));
if (unknown) stop(`There is no suite "${unknown}". The suites: ${Object.keys(SUITES).join(", ")}.`);

nodePackages();
nodePackages(here());
if (!existsSync(here("data/real.c"))) {
  say("Making the C file from Lua and zlib");
  mkdirSync(here("data"), { recursive: true });
  run("bash", [here("real-c.sh"), here("data/real.c")]);
}
buildAll({ release: true });

const { dependencies } = JSON.parse(readFileSync(here("package.json"), "utf8"));
const versions = Object.entries(dependencies).map((pair) => pair.join(" "));
say(`Node ${process.version} on ${cpus().length} × ${cpus()[0].model}; ${versions.join(", ")}`);
for (const name of asked) await (await import(`./suites/${SUITES[name]}.mjs`))[name]();
