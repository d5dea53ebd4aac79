import type { ComparisonOperator, Span } from "@pb2ts/parser";
import type { ClassSymbol, Variable } from "../project/symbols.js";
import type { BoundExpression } from "./expressions.js";

/** A loop or block that BREAK and CONTINUE name. Its identity matters; the name is for a label. */
export interface JumpTarget {
  readonly name: string;
}

export interface BoundBlock {
  statements: BoundStatement[];
  /** The source that it stands for, when its end is a place where comments can be. */
  readonly span?: Span;
}

/** A boolean expression that decides a branch, where null counts as false. */
export interface Condition {
  readonly expression: BoundExpression;
  /** The branch is taken when the expression is not true, as after UNTIL. */
  readonly inverted?: boolean;
  /** Set by flow analysis. */
  test?: Test;
}

/** A condition in two-valued logic. Flow analysis reads it exactly as TypeScript will. */
export type Test =
  | { readonly kind: "constant"; readonly value: boolean }
  | { readonly kind: "truthy"; readonly value: BoundExpression }
  | { readonly kind: "not"; readonly test: Test }
  | { readonly kind: "null"; readonly operand: BoundExpression }
  | { readonly kind: "valid" | "invalid"; readonly operand: BoundExpression }
  /** An eager one evaluates its right side whatever the left gives, as PowerScript does. */
  | {
      readonly kind: "and" | "or";
      readonly left: Test;
      readonly right: Test;
      readonly eager: boolean;
    }
  | {
      readonly kind: "compare";
      readonly operator: ComparisonOperator;
      readonly left: BoundExpression;
      readonly right: BoundExpression;
      /** Operands that are tested for null first, so that a plain operator can follow. */
      readonly guards: readonly BoundExpression[];
      readonly form: "operator" | "coalesce" | "function";
    };

export type BoundStatement = StatementForm & {
  readonly span?: Span | undefined;
  /** Set by flow analysis: objects that are checked once before it, for it and for what follows. */
  checks?: readonly BoundExpression[];
};

type StatementForm =
  /** Where the source declares a local. `moved` says that an assignment declares it instead, or nothing. */
  | {
      readonly kind: "declare";
      readonly variable: Variable;
      moved?: boolean;
      readonly unused?: boolean;
    }
  | {
      readonly kind: "assign";
      readonly target: BoundExpression;
      readonly value: BoundExpression;
      /** The value's first operand is the target, as in `a += b`. */
      readonly compound?: boolean;
      declares?: "let" | "const";
      /** Set by flow analysis: the variable gets a stand-in if there is no valid object. */
      standsIn?: boolean;
    }
  | { readonly kind: "evaluate"; readonly expression: BoundExpression }
  | {
      readonly kind: "if";
      readonly branches: readonly { readonly condition: Condition; readonly body: BoundBlock }[];
      readonly otherwise?: BoundBlock | undefined;
    }
  | {
      readonly kind: "switch";
      readonly subject: BoundExpression;
      readonly cases: readonly {
        readonly values: readonly BoundExpression[];
        readonly body: BoundBlock;
        readonly span: Span;
      }[];
      readonly otherwise?: BoundBlock | undefined;
    }
  | {
      readonly kind: "loop";
      readonly target: JumpTarget;
      readonly initial?: BoundAssignment;
      readonly before?: Condition;
      readonly body: BoundBlock;
      readonly step?: BoundAssignment;
      readonly after?: Condition;
    }
  | { readonly kind: "labelled"; readonly target: JumpTarget; readonly body: BoundBlock }
  /** The last resort for GOTO: a loop around a switch on `selector`, whose sections run on. */
  | {
      readonly kind: "dispatch";
      readonly target: JumpTarget;
      readonly selector: string;
      readonly sections: readonly { readonly label: string; readonly body: BoundBlock }[];
    }
  | { readonly kind: "break"; readonly target: JumpTarget }
  | {
      readonly kind: "continue";
      readonly target: JumpTarget;
      readonly select?: { readonly selector: string; readonly label: string };
    }
  /** These two are gone once a script's jumps have been structured. */
  | { readonly kind: "goto"; readonly label: JumpTarget }
  | { readonly kind: "label"; readonly label: JumpTarget }
  | { readonly kind: "return"; readonly value?: BoundExpression | undefined }
  | { readonly kind: "halt"; readonly close: boolean }
  | { readonly kind: "throw"; readonly value: BoundExpression }
  | {
      readonly kind: "try";
      readonly body: BoundBlock;
      readonly catches: readonly BoundCatch[];
      readonly finally?: BoundBlock | undefined;
      /** Set by flow analysis. */
      unreachable?: boolean;
    }
  | { readonly kind: "unconverted"; readonly message: string };

export interface BoundCatch {
  readonly class: ClassSymbol;
  readonly variable: Variable;
  readonly body: BoundBlock;
}

export type StatementOf<Kind extends BoundStatement["kind"]> = Extract<
  BoundStatement,
  { kind: Kind }
>;

export type BoundAssignment = { readonly span?: Span | undefined } & Extract<
  StatementForm,
  { kind: "assign" }
>;

export function blocksOf(statement: BoundStatement): readonly BoundBlock[] {
  const withOptional = (parts: readonly { body: BoundBlock }[], last: BoundBlock | undefined) => [
    ...parts.map(({ body }) => body),
    ...(last ? [last] : []),
  ];
  switch (statement.kind) {
    case "if":
      return withOptional(statement.branches, statement.otherwise);
    case "switch":
      return withOptional(statement.cases, statement.otherwise);
    case "try":
      return withOptional([statement, ...statement.catches], statement.finally);
    case "dispatch":
      return withOptional(statement.sections, undefined);
    case "loop":
    case "labelled":
      return [statement.body];
    default:
      return [];
  }
}

/** The statement's own expressions, without those of the blocks inside it. */
export function expressionsOf(statement: BoundStatement): readonly BoundExpression[] {
  switch (statement.kind) {
    case "assign":
      return [statement.target, statement.value];
    case "evaluate":
      return [statement.expression];
    case "if":
      return statement.branches.map(({ condition }) => condition.expression);
    case "switch":
      return [statement.subject, ...statement.cases.flatMap(({ values }) => values)];
    case "loop":
      return [
        ...[statement.initial, statement.step].flatMap((each) => (each ? expressionsOf(each) : [])),
        ...[statement.before, statement.after].flatMap((each) => (each ? [each.expression] : [])),
      ];
    case "return":
    case "throw":
      return statement.value ? [statement.value] : [];
    default:
      return [];
  }
}

export function forEachStatement(
  statements: readonly BoundStatement[],
  visit: (statement: BoundStatement) => void,
): void {
  for (const statement of statements) {
    visit(statement);
    for (const block of blocksOf(statement)) forEachStatement(block.statements, visit);
  }
}
