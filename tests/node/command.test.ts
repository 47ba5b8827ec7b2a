/** The `parsescope` command, run as a user runs it. */

import { spawnSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { afterAll, describe, expect, test } from "vitest";
import { readFragment } from "../../web/src/app/link";
import { DEMO_V1 } from "../frozen";
import { SUMS } from "./support";

const folder = mkdtempSync(join(tmpdir(), "parsescope-"));
afterAll(() => rmSync(folder, { recursive: true }));

const FILES = {
  sums: SUMS,
  left: "E -> E + id | id",
  right: "E -> id + E | id",
  broken: "S -> a\n%token X /(/",
  cycle: "S -> S | a",
  five: "id + id + id + id",
  slips: "id + + id\n* id id",
  cases: '# sums\n"id" is unambiguous\n\n"id +" is rejected\n"id + id + id" is unambiguous\n',
};
for (const [name, text] of Object.entries(FILES)) writeFileSync(join(folder, name), text);

function run(words: string | string[], input: string | Buffer = "") {
  const args = [resolve("cli/dist/main.js"), ...(Array.isArray(words) ? words : words.split(" "))];
  const options = { cwd: folder, input, encoding: "utf8", timeout: 60_000 } as const;
  const { status, stdout, stderr } = spawnSync(process.execPath, args, options);
  return { status, stdout, stderr };
}

const json = (words: string, input?: string) => JSON.parse(run(`${words} --json`, input).stdout);

describe("parse", () => {
  test("prints the verdict, the count and a tree", () => {
    expect(run("parse sums five").stdout).toMatch(/^Accepted: 5 trees\n\(E .*\)\n$/);
    expect(run("parse left - --engine earley", "id + id")).toEqual({
      status: 0,
      stdout: "Accepted: 1 tree\n(E (E id) + id)\n",
      stderr: "",
    });
    expect(json("parse cycle -", "a")).toMatchObject({ accepted: true, trees: "infinite" });
    const trees = [1, 2, 3, 4, 5].map((nth) => json(`parse sums five --tree ${nth}`).tree);
    expect(new Set(trees).size).toBe(5);
  });

  test("prints every error with its place", () => {
    const { status, stdout } = run("parse sums slips");
    expect(status).toBe(1);
    expect(stdout.match(/^.*?: /gm)).toEqual(["Rejected: ", "slips:1:6: ", "slips:2:6: "]);
    expect(json("parse sums slips").errors[1]).toMatchObject({ line: 2, column: 6 });
  });

  test("lets no control character of a file reach the terminal", () => {
    const { stdout } = run("parse - five", '%token T /\\x1b/\nS -> "\u001b[2J"');
    expect(stdout).toContain("Rejected");
    expect(stdout).not.toContain("\u001b");
  });
});

test("a file gives the same answer however it was saved", () => {
  const source = "S -> é S\n  | ü\nT -> x";
  const saved = [
    Buffer.from(`\ufeff${source.replaceAll("\n", "\r\n")}`),
    Buffer.from(`\ufeff${source}`, "utf16le"),
    Buffer.from(source.replaceAll("\n", "\r"), "latin1"),
  ];
  const clean = run("check -", source);
  expect(clean.stdout).toContain("<stdin>:3:1: warning:");
  for (const bytes of saved) expect(run("check -", bytes).stdout).toBe(clean.stdout);
  expect(run("check -", saved[2]).stderr).toContain("read as windows-1252");
});

test("check reports classes and ambiguity, and --is makes one of them the answer", () => {
  const { status, stdout } = run("check sums");
  expect(status).toBe(0);
  expect(stdout).toContain("Read as textbook: 3 rules, start E\n`E` is directly left-recursive\n");
  expect(stdout).toContain("LALR(1): no, 4 conflicts (7 states)");
  expect(stdout).toMatch(/Ambiguous: "id [+*] id [+*] id" has more than one tree/);
  const statuses = ["ll1", "lr0", "slr1", "unambiguous"].map(
    (is) => run(`check right --is ${is}`).status,
  );
  expect(statuses).toEqual([1, 1, 0, 0]);
  expect(run("check sums --is unambiguous").status).toBe(1);
  const broken = run("check broken");
  expect(broken.status).toBe(1);
  expect(broken.stdout).toMatch(/^broken:2:\d+: /);
});

test("test runs a file of tests, or the grammar's own", () => {
  expect(run("test left cases")).toMatchObject({ status: 0, stdout: "3 of 3 pass\n" });
  expect(run("test sums cases")).toMatchObject({
    status: 1,
    stdout:
      'cases:5: Fails: "id + id + id" is unambiguous\n  Accepted, with 2 trees.\n2 of 3 pass\n',
  });
  expect(run(["test", resolve("grammars/json.grammar")]).stdout).toBe("3 of 3 pass\n");
});

test("compare gives a shortest difference, or how far the two agree", () => {
  expect(run("compare left sums")).toMatchObject({
    status: 1,
    stdout: 'Different: only the second, sums, has "id * id"\n',
  });
  expect(json("compare left sums --length 2")).toEqual({ verdict: "unknown", length: 2 });
  expect(run("compare left right").status).toBe(0);
});

test("a link holds the grammar, its notation, the input and the tests, and is a grammar itself", () => {
  const { link } = json("link sums five --tests cases --workspace tests --site https://a.test/b/");
  expect(link).toMatch(/^https:\/\/a\.test\/b\/#v1=/);
  expect(readFragment(new URL(link).hash)).toMatchObject({
    grammar: SUMS,
    notation: "textbook",
    input: FILES.five,
    view: { workspace: "tests" },
  });
  expect(json(`parse ${link}`).trees).toBe("5");
  expect(json("test -", `${link}\n`)).toMatchObject({ passed: 2, failed: 1 });
});

describe("a link that is made from a link", () => {
  const demo = readFragment(DEMO_V1);
  const relink = (words: string, input?: string) => {
    const { status, stdout, stderr } = run(`link ${words}`, input);
    return { status, stderr, link: stdout.trim(), scene: readFragment(new URL(stdout).hash) };
  };

  test("keeps the demo as long as the input stays", () => {
    expect(demo.demo).toBeDefined();
    for (const { scene, stderr } of [relink(DEMO_V1), relink(`${DEMO_V1} -`, demo.input)]) {
      expect([scene, stderr]).toEqual([demo, ""]);
    }
  });

  test("says so if another input leaves the demo out, and keeps the words", () => {
    const { status, stderr, scene } = relink(`${DEMO_V1} five`);
    expect(status).toBe(0);
    expect(stderr).toMatch(/^<link>: warning: Its demo is left out/);
    expect(scene).toEqual({ ...demo, input: FILES.five, demo: undefined });
  });

  test("is still embedded or presented", () => {
    for (const modes of ["&embed=input,dag&theme=dark", "&present"]) {
      expect(relink(DEMO_V1 + modes).link).toBe(relink(DEMO_V1).link + modes);
    }
  });

  test("keeps the tests, unless a file of them is named", () => {
    const { link } = relink("sums --tests cases");
    expect(relink(link).scene.settings.tests).toHaveLength(3);
    expect(relink(`${link} --tests -`, "# none").scene.settings).toEqual({});
  });
});

test("a link of Grammophone's is a grammar too", () => {
  const link = `https://a.test/grammophone/?s=${btoa("E -> E + E | id .")}`;
  expect(json(`parse ${link} five`).trees).toBe("5");
});

test("an accent that is a character of its own is spelled out where it matches nothing", () => {
  writeFileSync(join(folder, "accent"), "S -> caf\u00e9");
  expect(json("parse accent -", "cafe\u0301").errors[0].message).toBe(
    "No token matches `cafe\\u{301}`: expected `caf\u00e9`.",
  );
});

test.each([
  ["frobnicate", /no command "frobnicate"/],
  ["parse", /Usage: parsescope parse GRAMMAR \[INPUT\]/],
  ["parse sums", /Name an input/],
  ["parse sums missing", /missing cannot be read: there is no such file/],
  ["parse sums .", /it is a folder/],
  ["parse broken five", /^broken:2:\d+: /],
  ["parse - -", /Only one file/],
  ["parse sums five --tree 6", /no tree 6: the input has 5 trees/],
  ["parse sums five --engine cyk", /--engine is one of/],
  ["parse sums five --port 1", /no option --port/],
  ["parse sums five --colour", /--colour/],
  ["test sums five", /^five:1:1: A test is/],
  ["test sums", /holds no tests/],
  ["check #v1=AAA", /cut off or damaged/],
  ["--port 70000", /from 0 to 65535/],
])("%s is misuse", (words, message) => {
  const { status, stdout, stderr } = run(words);
  expect([status, stdout]).toEqual([2, ""]);
  expect(stderr).toMatch(message);
});

test("misuse is JSON too, if that was asked for", () => {
  expect(json("parse sums missing").error).toMatch(/no such file/);
});

test("--help names every command, or one with its options", () => {
  expect(run("--help").stdout.match(/^parsescope \S+/gm)).toHaveLength(6);
  expect(run("parse --help").stdout).toMatch(/^parsescope parse GRAMMAR[\s\S]*--engine NAME/);
  expect(run("--version").stdout).toMatch(/^\d+\.\d+\.\d+\n$/);
});
