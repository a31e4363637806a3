export type Operator = "+" | "-" | "*" | "/" | "^" | "\\";

/**
 * A parsed formula, the same whichever notation it was typed in. `at` is the node's offset in the source text.
 *
 * Names and functions are in canonical spelling: `Pi`, `I`, `sqrt`, `binomial`, `factorial`, `pochhammer`, `floor`,
 * `exp`, `log`, `eta`, `P`, `Q`, `R`, `theta`, `X`, `Z`. Which of them mean anything is up to the evaluator.
 */
export type Expression = { readonly at: number } & (
  | { readonly kind: "number"; readonly numerator: bigint; readonly denominator: bigint }
  | { readonly kind: "name"; readonly name: string }
  | { readonly kind: "negate"; readonly operand: Expression }
  | { readonly kind: "binary"; readonly operator: Operator; readonly left: Expression; readonly right: Expression }
  | { readonly kind: "call"; readonly name: string; readonly args: readonly Expression[] }
  | {
      readonly kind: "range";
      readonly name: "sum" | "prod";
      readonly variable: string;
      readonly from: Expression;
      readonly to: Expression;
      readonly body: Expression;
    }
);

/** A tree with the text it came from, so that later errors can point into it. */
export interface Formula {
  readonly source: string;
  readonly tree: Expression;
}
