/** A question about the grammar, put to a worker of its own again whenever what it asks changes. */

import { computed, effect, signal, untracked } from "@preact/signals";
import type { Remote } from "comlink";
import { language } from "../state/grammar";
import type { Language } from "../state/language";
import { Lane } from "./lane";
import type { GrammarSource } from "./open";
import type { Service } from "./service";

/** An answer, with what it was computed from. */
export interface Reply<Request, Result> {
  result: Result;
  request: Request;
  language: Language;
}

type Ask<Request, Result> = (
  service: Remote<Service>,
  grammar: GrammarSource,
  request: Request,
) => Promise<Result>;

export class Query<Request, Result> {
  /** The latest answer. It stays when later work fails, and no work is done while nothing shows it. */
  readonly answer = signal<Reply<Request, Result> | undefined>(undefined, {
    watched: () => this.lane.wake(),
    unwatched: () => this.lane.sleep(),
  });
  readonly lane: Lane;

  /** `read` gives the request from signals, or undefined while there is nothing to ask. */
  constructor(read: () => Request | undefined, ask: Ask<Request, Result>) {
    const question = computed(() => ({ language: language.value, request: read() }));
    this.lane = new Lane(async (service) => {
      const { language, request } = question.peek();
      if (!language || request === undefined) return () => {};
      const result = await ask(service, language.grammar, request);
      return () => {
        this.answer.value = { result, request, language };
      };
    });
    this.lane.sleep();
    effect(() => {
      if (question.value) untracked(() => this.lane.supersede());
    });
  }
}
