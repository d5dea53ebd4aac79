import type { Expression, Identifier, Join, Path, Query, Select, Source } from "./tree.js";

/** The expressions directly inside one. Those of a subquery are not among them. */
export function operandsOf(node: Expression): readonly Expression[] {
  switch (node.kind) {
    case "comparison":
    case "operation":
      return [node.left, node.right];
    case "call": {
      const orderings = [...(node.orderBy ?? []), ...(node.over?.orderBy ?? [])];
      const partitions = node.over?.partitionBy ?? [];
      return [...node.arguments, ...partitions, ...orderings.map(({ value }) => value)];
    }
    case "case": {
      const branches = node.branches.flatMap(({ when, result }) => [when, result]);
      return [node.subject, ...branches, node.otherwise].filter((each) => each !== undefined);
    }
    case "like":
      return [node.operand, node.pattern];
    case "between":
      return [node.operand, node.low, node.high];
    case "in":
      return [node.operand, ...node.list];
    case "and":
    case "or":
    case "row":
      return node.operands;
    case "cast":
    case "prefix":
    case "not":
    case "is-null":
    case "quantified":
    case "interval":
    case "collate":
      return [node.operand];
    case "column":
    case "literal":
    case "star":
    case "parameter":
    case "variable":
    case "exists":
    case "subquery":
    case "current-of":
    case "default":
      return [];
  }
}

/** An expression and all inside it, each once, short of subqueries. */
export function nodesOf(root: Expression): Expression[] {
  // IF ... ENDIF holds its condition twice, so a plain recursion could take exponential time.
  const nodes = new Set([root]);
  for (const node of nodes) for (const operand of operandsOf(node)) nodes.add(operand);
  return [...nodes];
}

/** The conditions that AND joins, whatever their parentheses. */
export function conjunctsOf(condition: Expression | undefined): Expression[] {
  if (!condition) return [];
  return condition.kind === "and" ? condition.operands.flatMap(conjunctsOf) : [condition];
}

export function tablesOf(source: Source): Exclude<Source, Join>[] {
  return source.kind === "join" ? [...tablesOf(source.left), ...tablesOf(source.right)] : [source];
}

export function joinsOf(source: Source): Join[] {
  return source.kind === "join" ? [...joinsOf(source.left), ...joinsOf(source.right), source] : [];
}

/** The SELECTs whose rows a query combines. */
export function selectsOf(query: Query | Select): Select[] {
  if (query.kind === "select") return [query];
  return [query.first, ...query.rest.map((each) => each.query)].flatMap(selectsOf);
}

export const lastName = (path: Path): string => path.at(-1)?.text ?? "";

export const dotted = (path: Path): string => path.map(({ text }) => text).join(".");

export function sameName(
  a: Identifier | string | undefined,
  b: Identifier | string | undefined,
): boolean {
  const [first, second] = [a, b].map((each) => (typeof each === "object" ? each.text : each));
  return first !== undefined && first.toLowerCase() === second?.toLowerCase();
}

/** Whether a qualifier can mean this table. Either may leave out the owner. */
export function namesTable(qualifier: Path, table: Path): boolean {
  return qualifier
    .slice(-table.length)
    .toReversed()
    .every(
      (part, back) =>
        !part.text || !table.at(-1 - back)?.text || sameName(part, table.at(-1 - back)),
    );
}

/** Whether a table is Oracle's DUAL or SQL Anywhere's DUMMY. */
export function isOneRowTable(path: Path): boolean {
  return /^(?:sys\.)?(?:dual|dummy)$/i.test(dotted(path));
}
