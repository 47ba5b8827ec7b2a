/** Turns the errors that are a grammar's doing into answers, so that the rest of a view still shows. */

/** Why there is no result: a limit, or a grammar of the wrong kind. */
export interface Refused {
  refusal: string;
}

export function orRefused<Result>(work: () => Result): Result | Refused {
  try {
    return work();
  } catch (error) {
    if (!(error instanceof Error) || !["LimitError", "DeclinedError"].includes(error.name)) {
      throw error;
    }
    return { refusal: error.message };
  }
}

export const isRefused = (result: unknown): result is Refused =>
  typeof result === "object" && result !== null && "refusal" in result;
