/**
 * What a panel offers for export, in terms that know no format. All strings are plain text, and
 * each writer escapes them in its own way.
 */

export interface Graph {
  flow: "down" | "right";
  nodes: GraphNode[];
  edges: GraphEdge[];
}

export interface GraphNode {
  id: string | number;
  /** Those of a `box` are set flush left. */
  lines: string[];
  shape: "token" | "rule" | "choice" | "state" | "final" | "box" | "bare";
  tone?: Tone | undefined;
  isDashed?: boolean | undefined;
}

export interface GraphEdge {
  from: GraphNode["id"];
  to: GraphNode["id"];
  label?: string;
  tone?: Tone | undefined;
  isDashed?: boolean | undefined;
  /** The arrow's head is at `to`, at `from`, or missing. */
  arrow: "forward" | "back" | "none";
}

/** The page's colours, by what they mean. */
export type Tone = "shift" | "reduce" | "choice" | "error" | "faint";

export interface Tree {
  label: string;
  kind: "token" | "rule" | "empty";
  /** The text of a subtree that is folded away. */
  excerpt?: string | undefined;
  caption?: string | undefined;
  isDashed?: boolean | undefined;
  isError?: boolean | undefined;
  kids: Tree[];
}

export interface Table {
  head: string[];
  rows: string[][];
}

type Maker<Made> = () => Made | Promise<Made>;

export interface Subject {
  /** Also gives the files their name. */
  title: string;
  /** What is left out, if anything is. */
  remark?: string | false | undefined;
  /** Selects the panel's `svg` elements that make up the picture. */
  picture?: string;
  graph?: Maker<Graph>;
  trees?: Maker<Tree[]>;
  table?: Maker<Table>;
}

/** The picture of a panel that has a `Canvas`. */
export const CANVAS = ".canvas-frame > svg";

export const WINDOWED = "The input is long, so this is the part around the cursor.";
