/** The arguments and results of a grammar's sets, tables and searches. */

import type * as wire from "../pkg/parsescope.js";
import { checkInteger, checkOneOf } from "./checks.js";
import { LR_KINDS } from "./document.js";

export const TABLE_KINDS = ["ll1", ...LR_KINDS] as const;
export type TableKind = (typeof TABLE_KINDS)[number];

export const SET_KINDS = [
  "nullable",
  "first",
  "follow",
  "director",
] as const satisfies wire.SetKind[];

/** The sets by name. `$` ends the input, and ε is in no set. */
export interface Sets {
  nullable: string[];
  first: Map<string, string[]>;
  follow: Map<string, string[]>;
  /** One for each of `grammar.rules()`. */
  director: string[][];
}

/** A member of a set, by the outline's numbers. */
export interface Member {
  set: wire.SetKind;
  /** A rule for a director set, and else a nonterminal. */
  owner: number;
  /** Not needed for "nullable". */
  token?: number | undefined;
}

/** A member, checked, as the arguments that the wasm takes. */
export function claim({ set, owner, token = 0 }: Member): [wire.SetKind, number, number] {
  checkOneOf("set", set, SET_KINDS);
  checkInteger("owner", owner);
  checkInteger("token", token);
  return [set, owner, token];
}

/** How far a search among sentences may go. */
export interface SearchOptions {
  /** The most tokens in a sentence. 2,000 unless given. */
  length?: number | undefined;
  /** The most Earley items to make. 4,000,000 unless given. */
  steps?: number | undefined;
}

export function bounds({ length, steps }: SearchOptions): [number | undefined, number | undefined] {
  if (length !== undefined) checkInteger("length", length, 2000);
  if (steps !== undefined) checkInteger("steps", steps, 50_000_000);
  return [length, steps];
}

export function nameSets({ symbols, rules }: wire.Outline, sets: wire.NumberedSets): Sets {
  const name = (symbol: number) => symbols[symbol]?.name ?? "";
  const own = [...symbols.keys()].slice((rules[0]?.lhs ?? 0) + 1);
  const byName = (members: number[][]) =>
    new Map(own.map((symbol) => [name(symbol), (members[symbol] ?? []).map(name)]));
  return {
    nullable: own.filter((symbol) => sets.nullable[symbol]).map(name),
    first: byName(sets.first),
    follow: byName(sets.follow),
    director: sets.director.slice(1).map((members) => members.map(name)),
  };
}
