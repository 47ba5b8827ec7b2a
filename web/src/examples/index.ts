/** The examples that come with the first view: only the one that a new visitor sees. */

import sums from "../../../grammars/sums.grammar?raw";
import { readExample } from "./format";

export const examples = [readExample("sums.grammar", sums)];
