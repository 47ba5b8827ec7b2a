/** One worker doing one job over and over: it skips stale requests, and can be stopped at any time. */

import { signal } from "@preact/signals";
import { type Remote, wrap } from "comlink";
import type { Progress } from "parsescope";
import type { Service } from "./service";
import { paused, setStrained } from "./strain";
import { type Wasm, wasmAtHand, wholeWasm } from "./wasm";

/** Work that takes longer than this is announced, with a way to stop it. */
const SLOW_MS = 400;
/** How long work may go on after the user has changed what it was for. */
const PATIENCE_MS = 700;

export type Health =
  | { kind: "well" }
  | { kind: "slow"; since: number }
  | { kind: "stopped" }
  | { kind: "failed"; message: string };

const CRASHED =
  "The parser ran out of memory or met a fault of its own, and was restarted. Your text is unchanged.";

/** Does the work for the page's present state, and returns what to do with the answer. */
type Job = (service: Remote<Service>, isNewWorker: boolean) => Promise<() => void>;

export class Lane {
  readonly health = signal<Health>({ kind: "well" });
  /** The latest report of the running job. */
  readonly progress = signal<Progress | undefined>(undefined);
  readonly #job: Job;
  #worker: { thread: Worker; service: Remote<Service>; wasm: Wasm } | undefined;
  #needsWhole = false;
  #running = false;
  #wanted = false;
  #asleep = false;
  #restarts = 0;
  #pauseTimer: number | undefined;
  #slowTimer: number | undefined;
  #patienceTimer: number | undefined;

  constructor(job: Job) {
    this.#job = job;
    paused.subscribe((isPaused) => {
      this.#wanted ||= isPaused && this.#running;
      if (isPaused) this.#discardWorker();
      if (isPaused) this.health.value = { kind: "well" };
      else if (this.#wanted) this.request();
    });
  }

  /** Whether a job that fails now is run again, since it may only have lacked part of the wasm. */
  get willRetry(): boolean {
    return this.#worker?.wasm.isWhole === false;
  }

  /** Runs the job once the worker is free. */
  request(): void {
    this.#wanted = true;
    if (!this.#running) queueMicrotask(() => void this.#run());
  }

  /** Starts no job for a while. What is requested meanwhile is done as one job afterwards. */
  pause(milliseconds: number): void {
    clearTimeout(this.#pauseTimer);
    this.#pauseTimer = window.setTimeout(() => {
      this.#pauseTimer = undefined;
      void this.#run();
    }, milliseconds);
  }

  /** Like `request`, for a change that makes the running job pointless: it is not waited for long. */
  supersede(): void {
    this.request();
    if (!this.#running) setStrained(this, false);
    if (!this.#running || this.#patienceTimer !== undefined) return;
    this.#patienceTimer = window.setTimeout(
      () => {
        // Each restart waits longer, so steady typing cannot starve a job that is slow but finite.
        this.#restarts++;
        this.#discardWorker();
        void this.#run();
      },
      PATIENCE_MS * 2 ** this.#restarts,
    );
  }

  /** Starts no job until `wake` is called. */
  sleep(): void {
    this.#asleep = true;
  }

  wake(): void {
    this.#asleep = false;
    if (this.#wanted) this.request();
  }

  stop(): void {
    this.#discardWorker();
    this.#wanted = false;
    this.health.value = { kind: "stopped" };
  }

  async #run(): Promise<void> {
    if (this.#running || this.#asleep || !this.#wanted || this.#pauseTimer !== undefined) return;
    if (paused.peek()) return;
    this.#running = true;
    this.#wanted = false;
    const isNew = !this.#worker;
    const worker = this.#worker ?? this.#startWorker();
    try {
      if (isNew) await worker.service.start(await worker.wasm.module);
      if (worker !== this.#worker) return;
      const since = performance.now();
      this.#slowTimer = window.setTimeout(() => {
        this.health.value = { kind: "slow", since };
        setStrained(this, true);
      }, SLOW_MS);
      const publish = await this.#job(worker.service, isNew);
      if (worker !== this.#worker) return;
      this.#finish();
      this.#restarts = 0;
      if (this.health.peek().kind !== "well") this.health.value = { kind: "well" };
      publish();
      setStrained(this, false);
    } catch (error) {
      if (worker !== this.#worker) return;
      if (this.willRetry) {
        this.#discardWorker();
        [this.#needsWhole, this.#wanted] = [true, true];
      } else {
        // After a trap its memory cannot be trusted, and after a limit that is best given back.
        const { name, message } = error instanceof Error ? error : new Error(String(error));
        const hasCrashed = name === "RuntimeError" || /memory|allocation/i.test(message);
        this.#fail(hasCrashed ? CRASHED : message);
        setStrained(this, hasCrashed);
      }
    }
    void this.#run();
  }

  #startWorker() {
    const thread = new Worker(new URL("./main.ts", import.meta.url), { type: "module" });
    thread.addEventListener("error", () => this.#fail("The parser's worker could not be started."));
    thread.addEventListener("message", ({ data }: MessageEvent<{ progress?: Progress }>) => {
      if (data.progress && thread === this.#worker?.thread) this.progress.value = data.progress;
    });
    const wasm = this.#needsWhole ? wholeWasm() : wasmAtHand();
    this.#worker = { thread, service: wrap<Service>(thread), wasm };
    return this.#worker;
  }

  #fail(message: string): void {
    this.#discardWorker();
    this.health.value = { kind: "failed", message };
  }

  #discardWorker(): void {
    this.#worker?.thread.terminate();
    this.#worker = undefined;
    this.#finish();
  }

  #finish(): void {
    this.#running = false;
    this.progress.value = undefined;
    clearTimeout(this.#slowTimer);
    clearTimeout(this.#patienceTimer);
    this.#patienceTimer = undefined;
  }
}
