/** The package, installed outside the checkout: from its tarball with no Rust, and from git. */

import { execFile, spawn } from "node:child_process";
import { once } from "node:events";
import * as fs from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join, resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { promisify } from "node:util";
import { afterAll, expect, test } from "vitest";
import { onPath } from "../../scripts/shell.mjs";

/** From git, npm builds the WebAssembly. This only ends a build that hangs. */
const timeout = 30 * 60_000;

const scratch = fs.mkdtempSync(join(tmpdir(), "parsescope-"));
afterAll(() => fs.rmSync(scratch, { recursive: true }));

/** Without what `npm test` adds, which would point npm back at the checkout. */
const outside = Object.fromEntries(
  Object.entries(process.env).filter(
    ([name]) => !/^npm_(package|lifecycle|config_local)/.test(name),
  ),
);

function folder(name: string): string {
  fs.mkdirSync(join(scratch, name));
  return join(scratch, name);
}

async function run(cwd: string, command: string, args: string[], env = outside) {
  return (await promisify(execFile)(command, args, { cwd, env, maxBuffer: 2 ** 26 })).stdout;
}

/** The checkout's files, as they stand, and what the build has made if `built`. */
function copyCheckout(name: string, built: boolean): string {
  const copy = folder(name);
  const left = /^(\.git|target|node_modules|test-results|data)$/;
  const filter = (path: string) => {
    const last = path.split(/[\\/]/).at(-1);
    return !left.test(last) && (built || !/^(dist|pkg)$/.test(last));
  };
  for (const entry of fs.readdirSync(".").filter(filter)) {
    fs.cpSync(entry, join(copy, entry), { recursive: true, filter });
  }
  return copy;
}

test("from the tarball, with no Rust", { timeout }, async () => {
  // Some versions of npm run `prepare` on packing whatever they are told, and all is built by now.
  const checkout = copyCheckout("packed", true);
  fs.writeFileSync(join(checkout, "scripts", "prepare.mjs"), "");
  const [{ filename }] = JSON.parse(await run(checkout, "npm", ["pack", "--json"]));
  const bin = folder("bin");
  for (const tool of ["node", "npm", "sh"]) fs.symlinkSync(onPath(tool), join(bin, tool));
  await tryOut(folder("from-tarball"), join(checkout, filename), { ...outside, PATH: bin });
});

test("from a git URL", { timeout }, async () => {
  const repository = copyCheckout("repository", false);
  const identity = ["-c", "user.name=test", "-c", "user.email=test@localhost"];
  await run(repository, "git", ["init"]);
  await run(repository, "git", ["add", "."]);
  await run(repository, "git", [...identity, "commit", "--no-gpg-sign", "--message", "All"]);
  const env = { ...outside, CARGO_TARGET_DIR: resolve(process.env.CARGO_TARGET_DIR ?? "target") };
  await tryOut(folder("from-git"), `git+${pathToFileURL(repository)}`, env);
});

async function tryOut(project: string, source: string, env: typeof outside): Promise<void> {
  const write = (name: string, text: string) => fs.writeFileSync(join(project, name), text);
  write("package.json", '{ "type": "module" }');
  await run(project, "npm", ["install", "--no-audit", "--no-fund", source], env);
  const command = join(project, "node_modules", ".bin", "parsescope");

  write("sums", "E -> E + E | id");
  write("input", "id + id + id + id");
  expect(await run(project, command, ["parse", "sums", "input"], env)).toMatch(
    /^Accepted: 5 trees/,
  );

  write(
    "use.ts",
    `import { Grammar, init } from "parsescope";
    await init();
    const doc = Grammar.read("S -> S S | a").parse("a a a");
    // @ts-expect-error: this is no error unless the types are there.
    const wrong: string = doc.accepted;
    console.log(wrong, doc.countTrees());`,
  );
  const tsc = resolve("node_modules/typescript/bin/tsc");
  const flags = ["--strict", "--module", "nodenext", "--target", "es2022"];
  await run(project, process.execPath, [tsc, ...flags, "use.ts"], env);
  expect(await run(project, process.execPath, ["use.js"], { ...env, NO_COLOR: "1" })).toBe(
    "true 2n\n",
  );

  const server = spawn(command, ["--port", "0", "--json"], { cwd: dirname(project), env });
  try {
    const { url } = JSON.parse(String(await once(server.stdout, "data")));
    const page = await (await fetch(url)).text();
    expect(page).toContain("<title>Parsescope");
    const assets = fs.readdirSync(join(project, "node_modules/parsescope/web/dist/assets"));
    const wasm = await fetch(`${url}assets/${assets.find((name) => name.endsWith(".wasm"))}`);
    expect(wasm.headers.get("content-type")).toBe("application/wasm");
    expect((await fetch(`${url}..%2f..%2fpackage.json`)).status).toBe(404);
  } finally {
    server.kill();
  }
}
