// A claim is text as the paper prints it, and a computation that reads that text. No verdict is stored.
import { ExpressionError } from "../expression/expression-error.js";

export interface Outcome {
  readonly holds: boolean;
  /** "exact" is arithmetic with no rounding. For a series or a sequence it reaches only as far as `evidence` says. */
  readonly method: "exact" | "numerical";
  readonly evidence: string;
}

export type Check = (text: string) => Outcome;

export interface Claim {
  /** A LaTeX label of the paper: the claim's own, or that of the nearest place. */
  readonly where: string;
  readonly about: string;
  readonly printed: string;
  readonly check: Check;
  /** A replacement to try in the text, should it fail as printed. */
  readonly repair?: readonly [printed: string, corrected: string];
}

export function claim(where: string, about: string, printed: string, check: Check, repair?: Claim["repair"]): Claim {
  return { where, about, printed, check, repair };
}

export interface Finding extends Omit<Outcome, "holds"> {
  readonly where: string;
  readonly about: string;
  readonly printed: string;
  /** A misprint fails as printed and holds once corrected. "fails" is for a claim with no correction that holds. */
  readonly verdict: "holds" | "misprint" | "fails";
  readonly correction: (Omit<Outcome, "holds"> & { readonly replace: string; readonly with: string }) | null;
}

export function exact(holds: boolean, evidence: string): Outcome {
  return { holds, method: "exact", evidence };
}

export function numerical(holds: boolean, evidence: string): Outcome {
  return { holds, method: "numerical", evidence };
}

function attempt(check: Check, text: string): Outcome {
  try {
    return check(text);
  } catch (error) {
    // Such as an index that nothing defines.
    if (error instanceof ExpressionError) return exact(false, error.message.replace(/ \(at position[^]*/, ""));
    throw error;
  }
}

export function judge({ where, about, printed, check, repair }: Claim): Finding {
  const { holds, ...outcome } = attempt(check, printed);
  const finding = { where, about, printed, ...outcome };
  if (holds) return { ...finding, verdict: "holds", correction: null };
  const repaired = repair && attempt(check, printed.replace(...repair));
  if (!repaired?.holds) return { ...finding, verdict: "fails", correction: null };
  const { method, evidence } = repaired;
  return { ...finding, verdict: "misprint", correction: { replace: repair![0], with: repair![1], method, evidence } };
}
