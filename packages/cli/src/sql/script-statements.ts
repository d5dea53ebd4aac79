import { forEachNode } from "@pb2ts/analyzer";
import type { SyntaxNode } from "@pb2ts/analyzer";
import type { Block, Expression, HostVariable, SourceUnit, Span, SqlText } from "@pb2ts/parser";
import type { FoundSql } from "./statements.js";

type Types = ReadonlyMap<string, string>;

const TAKE_SQL = /^(?:setsqlselect|syntaxfromsql)$/i;

function nodesIn(script: Block): SyntaxNode[] {
  const nodes: SyntaxNode[] = [];
  forEachNode(
    { types: [], globalVariables: [], sharedVariables: [], comments: [], script },
    (node) => nodes.push(node),
  );
  return nodes.sort((a, b) => a.start - b.start);
}

function declaredTypes(nodes: readonly SyntaxNode[]): [string, string][] {
  return nodes.flatMap((node) =>
    node.kind === "declaration"
      ? node.declarators.map(({ name }): [string, string] => [
          name.text.toLowerCase(),
          node.type.name.text.toLowerCase(),
        ])
      : [],
  );
}

const variableName = (node: Expression) =>
  node.kind === "name" ? node.name.text.toLowerCase() : undefined;

function embedded(
  { start, end }: Span,
  text: SqlText,
  into: readonly HostVariable[],
  types: Types,
  verb = "",
): FoundSql {
  const typeOf = ({ variable }: HostVariable) =>
    types.get(variableName(variable.kind === "index" ? variable.object : variable) ?? "");
  const pieces = text.map((part) =>
    part.kind === "text" ? part.text : part.kind === "current-of" ? part.cursor.text : "?",
  );
  const inputs = text.filter((part) => part.kind === "host-variable").map(typeOf);
  return {
    kind: "embedded",
    text: verb + pieces.join(""),
    span: { start, end },
    inputs: Object.fromEntries(inputs.entries()),
    outputs: into.map(typeOf),
  };
}

/** The operands of a chain of `+`. */
function termsOf(root: Expression): Expression[] {
  const terms = [];
  let node = root;
  for (; node.kind === "binary" && node.operator === "+"; node = node.left) terms.push(node.right);
  return [node, ...terms.reverse()];
}

/** The SQL that an expression holds at a place in its script, as far as literals tell. */
function dynamic(given: Expression, nodes: readonly SyntaxNode[]): FoundSql[] {
  const name = variableName(given);
  const assignments = nodes.flatMap((node) => {
    if (node.start >= given.start || name === undefined) return [];
    if (node.kind === "assignment" && variableName(node.target) === name) {
      const [first, ...rest] = termsOf(node.value);
      const appends = first !== undefined && variableName(first) === name;
      return {
        terms: appends ? rest : termsOf(node.value),
        appends: appends || node.operator !== undefined,
      };
    }
    const declared =
      node.kind === "declaration"
        ? node.declarators.find((each) => each.name.text.toLowerCase() === name)
        : undefined;
    return declared?.initializer ? { terms: termsOf(declared.initializer), appends: false } : [];
  });
  const starts = name === undefined ? [{ terms: termsOf(given), appends: false }] : assignments;
  return starts.flatMap(({ terms: own, appends }, at) => {
    if (appends) return [];
    const next = starts.findIndex((each, later) => later > at && !each.appends);
    // Whether each addition is made depends on the run, so a statement with any is not known for sure.
    const additions = starts.slice(at + 1, next < 0 ? undefined : next);
    const terms = [...own, ...additions.flatMap((each) => each.terms)];
    const [first] = terms;
    if (first?.kind !== "literal") return [];
    const text = terms.map((term) => (term.kind === "literal" ? term.value : "?")).join("");
    const isPartial = additions.length > 0 || terms.some((term) => term.kind !== "literal");
    const span = { start: first.start, end: (own.at(-1) ?? first).end };
    return text.trim() === ""
      ? []
      : { kind: "dynamic", text, span, inputs: {}, outputs: [], isPartial };
  });
}

function statementsIn(nodes: readonly SyntaxNode[], types: Types): FoundSql[] {
  const found = nodes.flatMap((node) => {
    switch (node.kind) {
      case "sql-select":
        return embedded(node, node.text, node.into, types);
      case "sql-change":
        return embedded(node, node.text, [], types);
      case "sql-declare": {
        if (node.source.kind !== "static") return [];
        const fetch = nodes.find(
          (each) =>
            each.kind === "sql-fetch" &&
            each.name.text.toLowerCase() === node.name.text.toLowerCase(),
        );
        return embedded(
          node,
          node.source.text,
          fetch?.kind === "sql-fetch" ? fetch.into : [],
          types,
          node.subject === "procedure" ? "execute " : "",
        );
      }
      case "sql-execute-immediate":
      case "sql-prepare":
        return dynamic(node.statement, nodes);
      case "call":
        return TAKE_SQL.test(node.name.text) && node.arguments[0]
          ? dynamic(node.arguments[0].value, nodes)
          : [];
      default:
        return [];
    }
  });
  return [...new Map(found.map((each) => [each.span.start, each])).values()];
}

/** The embedded SQL of an object, and the dynamic SQL that starts from a literal. */
export function scriptStatements(unit: SourceUnit): FoundSql[] {
  const variables = [
    ...unit.globalVariables,
    ...unit.sharedVariables,
    ...unit.types.flatMap((type) => type.variables),
  ];
  const shared = declaredTypes(variables);
  const routines = unit.types.flatMap(({ functions, events }) => [...functions, ...events]);
  const scripts = [...routines, ...(unit.script ? [{ body: unit.script, header: undefined }] : [])];
  const inScripts = scripts.flatMap(({ body, header }) => {
    const nodes = nodesIn(body);
    if (
      !nodes.some(
        (node) =>
          node.kind.startsWith("sql-") || (node.kind === "call" && TAKE_SQL.test(node.name.text)),
      )
    )
      return [];
    const parameters = (header?.parameters ?? []).map(
      ({ name, type }) => [name.text.toLowerCase(), type.name.text.toLowerCase()] as const,
    );
    return statementsIn(nodes, new Map([...shared, ...parameters, ...declaredTypes(nodes)]));
  });
  return [...statementsIn(variables, new Map(shared)), ...inScripts].sort(
    (a, b) => a.span.start - b.span.start,
  );
}
