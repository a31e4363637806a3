import type { Expression, Operator } from "./tree.js";

const SUM = 1;
const PRODUCT = 2;
const SIGN = 3;
const POWER = 4;
const FACTORIAL = 5;
const ATOM = 6;

interface Printed {
  readonly text: string;
  readonly precedence: number;
}

/** The tree in PARI/GP notation, with only the parentheses it needs. A decimal is written as an exact fraction. */
export function printExpression(tree: Expression): string {
  return print(tree).text;
}

function print(node: Expression): Printed {
  switch (node.kind) {
    case "number":
      if (node.denominator !== 1n) return { text: `${node.numerator}/${node.denominator}`, precedence: PRODUCT };
      return { text: `${node.numerator}`, precedence: node.numerator < 0n ? SIGN : ATOM };
    case "name":
      return { text: node.name, precedence: ATOM };
    case "negate":
      return { text: `-${afterSign("-", wrap(print(node.operand), SIGN))}`, precedence: SIGN };
    case "binary":
      return printBinary(node.operator, print(node.left), print(node.right));
    case "call":
      // PARI/GP's factorial(n) is a floating-point number, while n! is exact.
      if (node.name === "factorial") return { text: `${wrap(print(node.args[0]), ATOM)}!`, precedence: FACTORIAL };
      return { text: `${node.name}(${node.args.map(printExpression).join(",")})`, precedence: ATOM };
    case "range": {
      const parts = [node.from, node.to, node.body].map(printExpression);
      return { text: `${node.name}(${node.variable}=${parts.join(",")})`, precedence: ATOM };
    }
  }
}

function printBinary(operator: Operator, left: Printed, right: Printed): Printed {
  if (operator === "^") return { text: `${wrap(left, FACTORIAL)}^${wrap(right, SIGN)}`, precedence: POWER };
  const precedence = operator === "+" || operator === "-" ? SUM : PRODUCT;
  const operand = afterSign(operator, wrap(right, precedence + 1));
  // Without the spaces, n\eta(1) would read as LaTeX.
  const symbol = operator === "\\" && /^[A-Za-z]{2}/.test(operand) ? " \\ " : operator;
  return { text: wrap(left, precedence) + symbol + operand, precedence };
}

function wrap({ text, precedence }: Printed, least: number): string {
  return precedence < least ? `(${text})` : text;
}

/** PARI/GP reads `--` as a decrement, even across a space. */
function afterSign(operator: Operator, text: string): string {
  return operator === "-" && text.startsWith("-") ? `(${text})` : text;
}
