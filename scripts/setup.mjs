/**
 * Finds each tool that the build and the tests need, and installs the ones that are missing.
 *
 * Tools go to a cache outside the checkout. System packages are installed only as root; anyone
 * else is given the command to run.
 */

import { createHash } from "node:crypto";
import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { homedir } from "node:os";
import { delimiter, join } from "node:path";
import { attempt, exe, nodeTool, onPath, output, root, run, say, stop } from "./shell.mjs";

export const WASM_TARGET = "wasm32-unknown-unknown";

const cache =
  process.env.PARSESCOPE_CACHE ??
  join(process.env.XDG_CACHE_HOME ?? join(homedir(), ".cache"), "parsescope");

/** Installs the npm packages, unless they were installed from this very lock file. */
export function nodePackages(folder = root) {
  const lock = readFileSync(join(folder, "package-lock.json"));
  const digest = createHash("sha256").update(lock).digest("hex");
  const stamp = join(folder, "node_modules", ".installed-lock");
  if (existsSync(stamp) && readFileSync(stamp, "utf8") === digest) return;
  say("Installing the npm packages");
  const args = [
    "ci",
    "--prefix",
    folder,
    "--include=dev",
    "--ignore-scripts",
    "--no-audit",
    "--no-fund",
  ];
  // Windows can start npm only through its script, whose place npm tells the scripts it runs.
  const npm = process.env.npm_execpath;
  if (npm?.endsWith("npm-cli.js")) run(process.execPath, [npm, ...args]);
  else run("npm", args);
  writeFileSync(stamp, digest);
}

/** A cargo that can build for WebAssembly, with the flags and environment that it needs. */
export function wasmCargo() {
  if (!onPath("cargo")) stop("Rust is not installed. Get it from https://rustup.rs and try again.");
  const ordinary = { command: "cargo", flags: [], env: {} };
  const libraries = output("rustc", ["--print", "target-libdir", "--target", WASM_TARGET]);
  if (libraries && existsSync(libraries)) return ordinary;
  if (!hasDebianRust()) {
    say("Adding Rust's WebAssembly target");
    if (attempt("rustup", ["target", "add", WASM_TARGET])) return ordinary;
    if (!onPath("apt-get")) stop(`Run this, then try again:\n  rustup target add ${WASM_TARGET}`);
    say("rustup could not add the target, so Debian's Rust will build it from source");
    aptInstall(["rustc-web", "cargo-web", "rust-web-src", "rust-web-llvm"], debianLinker);
  }
  return {
    command: "/usr/bin/cargo",
    flags: ["-Zbuild-std=std,panic_abort"],
    env: { RUSTC_BOOTSTRAP: "1", PATH: `/usr/bin${delimiter}${process.env.PATH}` },
  };
}

const hasDebianRust = () =>
  ["/usr/bin/cargo", "/usr/bin/rust-lld", "/usr/lib/rustlib/src/rust/library"].every(existsSync);

/** Debian's `rust-lld` is a link into the lld of rustc's LLVM, which it does not depend on. */
function debianLinker() {
  const dependencies = output("apt-cache", ["depends", "rust-web-llvm"]) ?? "";
  return `lld-${/llvm-(\d+)/.exec(dependencies)?.[1] ?? 22}`;
}

/** The `wasm-bindgen` program, which must have the version of the crate in Cargo.lock. */
export function wasmBindgen() {
  const lock = readFileSync(join(root, "Cargo.lock"), "utf8");
  const version = /name = "wasm-bindgen"\r?\nversion = "(.+)"/.exec(lock)[1];
  const home = join(cache, `wasm-bindgen-${version}`);
  const cached = join(home, "bin", `wasm-bindgen${exe}`);
  const fits = (program) => output(program, ["--version"])?.split(" ")[1] === version;
  const found = [cached, "wasm-bindgen"].find(fits);
  if (found) return found;
  say(`Building wasm-bindgen ${version} into ${home}. This takes a few minutes, once`);
  const what = ["wasm-bindgen-cli", "--version", version, "--bin", "wasm-bindgen"];
  // Unoptimised, it builds in a fraction of the time and still runs in about a second.
  run("cargo", ["install", ...what, "--debug", "--force", "--root", home], {
    CARGO_PROFILE_DEV_DEBUG: "false",
  });
  return cached;
}

/** Makes sure that `cargo fmt` and `cargo clippy` work. */
export function rustLinters() {
  if (output("cargo", ["fmt", "--version"]) && output("cargo", ["clippy", "--version"])) return;
  say("Adding rustfmt and clippy");
  run("rustup", ["component", "add", "rustfmt", "clippy"]);
}

/** The path of a Chromium: the one in PARSESCOPE_CHROMIUM, on PATH, from Debian or from Playwright. */
export async function chromium() {
  const find = () => onPath("chromium", "chromium-browser", "google-chrome");
  const found = process.env.PARSESCOPE_CHROMIUM ?? find();
  if (found) return found;
  const bundled = (await import("@playwright/test")).chromium.executablePath();
  if (existsSync(bundled)) return bundled;
  if (isRoot() && isDebian()) {
    aptInstall(["chromium"]);
    return find();
  }
  say("Downloading Playwright's Chromium");
  if (attempt(...nodeTool("@playwright/test/cli.js", "install", "chromium"))) return bundled;
  stop("Install Chromium or Chrome, and put it on PATH or name it in PARSESCOPE_CHROMIUM.");
}

/** The path of Bison, which the tests compare our tables with. */
export function bison() {
  if (!onPath("bison") && !onPath("apt-get")) stop("Install Bison 3 or later, and put it on PATH.");
  if (!onPath("bison")) aptInstall(["bison"]);
  return onPath("bison");
}

const isRoot = () => process.getuid?.() === 0;

const isDebian = () =>
  existsSync("/etc/os-release") && /^ID=debian$/m.test(readFileSync("/etc/os-release", "utf8"));

/** `late` names one more package, once the package lists are there to be asked. */
function aptInstall(packages, late) {
  const install = () => [
    "install",
    "--no-install-recommends",
    ...packages,
    ...(late ? [late()] : []),
  ];
  if (!isRoot()) stop(`Run this, then try again:\n  sudo apt-get ${install().join(" ")}`);
  say(`Installing system packages with apt-get: ${packages.join(", ")}`);
  run("apt-get", ["update"]);
  run("apt-get", [...install(), "--yes"], { DEBIAN_FRONTEND: "noninteractive" });
}
