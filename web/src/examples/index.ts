/** The example that a new visitor sees. The others load on demand. */

import sums from "../../../grammars/sums.grammar?raw";
import { readExample } from "./format";

export const firstExample = readExample("sums.grammar", sums);
