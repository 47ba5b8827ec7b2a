/** Links: a whole scene in the fragment of a URL. docs/links.md describes the format. */

import { deflateSync, Inflate, strFromU8, strToU8 } from "fflate";
import { decodeGrammophoneLink, NOTATIONS } from "parsescope";
import * as v from "valibot";

export const MAX_LINK_BYTES = 4_000_000;
/** Deflate expands at most about a thousand times, so this bounds the overshoot of the limit. */
const CHUNK_BYTES = 1024;

export const count = v.pipe(v.number(), v.safeInteger(), v.minValue(0));
/** Of a workspace, a panel or an engine. One that the page does not know counts as left out. */
const name = v.pipe(v.string(), v.regex(/^[a-z][a-z\d-]*$/));

export const sceneSchema = v.object({
  grammar: v.string(),
  notation: v.optional(v.picklist(NOTATIONS)),
  input: v.optional(v.string(), ""),
  undo: v.optional(v.array(v.array(v.object({ from: count, to: count, insert: v.string() }))), []),
  options: v.optional(
    v.object({ directorSets: v.optional(v.boolean(), true), leo: v.optional(v.boolean(), true) }),
    {},
  ),
  view: v.optional(
    v.object({
      workspace: v.optional(name, "parse"),
      maximised: v.optional(name),
      tree: v.optional(v.pipe(v.string(), v.regex(/^\d+$/)), "0"),
      focus: v.optional(count),
      stepped: v.optional(name, "glr"),
      replayEdit: v.optional(v.boolean(), false),
      showPopped: v.optional(v.boolean(), true),
    }),
    {},
  ),
  step: v.optional(v.object({ engine: name, offset: count, step: count })),
  settings: v.optional(v.record(v.string(), v.unknown()), {}),
  title: v.optional(v.string()),
  note: v.optional(v.string()),
  /** `demo/script.ts` reads it, so that damage there does not keep the rest from opening. */
  demo: v.optional(v.unknown()),
});

/** Everything that it takes to show the same thing again. */
export type Scene = v.InferOutput<typeof sceneSchema>;

export class LinkError extends Error {}

/** Fills in what `parts` leaves out. */
export function completeScene(parts: v.InferInput<typeof sceneSchema>): Scene {
  return v.parse(sceneSchema, parts);
}

export function writeFragment(scene: Scene): string {
  const json = strToU8(JSON.stringify(scene));
  if (json.length > MAX_LINK_BYTES) {
    throw new LinkError("The grammar and the input are over the 4 MB that a link can hold.");
  }
  const base64 = btoa(strFromU8(deflateSync(json, { level: 9 }), true));
  return `#v1=${base64.replaceAll("+", "-").replaceAll("/", "_").replaceAll("=", "")}`;
}

/** The `name=value` pairs of a fragment, still encoded. */
export function readFields(fragment: string): Map<string, string> {
  return new Map(
    fragment
      .replace(/^#/, "")
      .split("&")
      .map((field) => [field.split("=", 1)[0] ?? "", field.replace(/^[^=]*=?/, "")]),
  );
}

/** The scene in a fragment, or nothing if the fragment is not one of ours. */
export function readFragment(fragment: string): Scene | undefined {
  const fields = readFields(fragment);
  const packed = fields.get("v1");
  if (packed !== undefined) return validate(unpack(packed));
  if ([...fields.keys()].some((field) => /^v\d+$/.test(field))) {
    throw new LinkError("This link was made by a newer version of Parsescope.");
  }
  if (!fields.has("grammar")) return undefined;
  if (fragment.length > 3 * MAX_LINK_BYTES) throw new LinkError("This link holds more than 4 MB.");
  const written = ["grammar", "input", "notation", "workspace"];
  const [grammar, input, notation, workspace] = written.map((field) => {
    const value = fields.get(field);
    return value === undefined ? undefined : percentDecode(value);
  });
  return validate({ grammar, input, notation, view: { workspace } });
}

/** The scene in a query string like Grammophone's, or nothing if it has none. */
export function readQuery(query: string): Scene | undefined {
  try {
    const grammar = decodeGrammophoneLink(query);
    return grammar === undefined ? undefined : completeScene({ grammar, notation: "grammophone" });
  } catch (error) {
    throw error instanceof SyntaxError ? new LinkError(error.message) : error;
  }
}

/** A `+` stays a plus, as grammars are full of them, and a `%` that starts no escape stays too. */
function percentDecode(text: string): string {
  return text.replace(/(%[\da-f]{2})+/gi, (escapes) => {
    try {
      return decodeURIComponent(escapes);
    } catch {
      throw new LinkError(`This link is damaged: ${escapes} is not UTF-8.`);
    }
  });
}

function unpack(packed: string): unknown {
  const decoder = new TextDecoder("utf-8", { fatal: true });
  let json = "";
  let size = 0;
  const inflate = new Inflate((chunk, final) => {
    size += chunk.length;
    if (size > MAX_LINK_BYTES) throw new LinkError("This link unpacks to more than 4 MB.");
    json += decoder.decode(chunk, { stream: !final });
  });
  try {
    const bytes = strToU8(atob(packed.replaceAll("-", "+").replaceAll("_", "/")), true);
    for (let at = 0; at < bytes.length; at += CHUNK_BYTES) {
      inflate.push(bytes.subarray(at, at + CHUNK_BYTES), at + CHUNK_BYTES >= bytes.length);
    }
    return JSON.parse(json);
  } catch (error) {
    throw error instanceof LinkError ? error : new LinkError("This link is cut off or damaged.");
  }
}

function validate(data: unknown): Scene {
  const result = v.safeParse(sceneSchema, data);
  if (result.success) return result.output;
  const field = v.getDotPath(result.issues[0]) ?? "content";
  throw new LinkError(`This link is damaged: its ${field} is not valid.`);
}
