import { conjunctsOf, lastName, selectsOf } from "@pb2ts/parser/sql";
import type { ColumnUse, Expression, SqlUses, Statement, ValueType } from "@pb2ts/parser/sql";
import { parameterType, valueTypeOf } from "../datatypes.js";
import type { FoundSql } from "../statements.js";
import { Trust } from "./schema.js";
import type { DemoColumn, DemoSchema, Item } from "./schema.js";

const TAKE_MOMENTS =
  /^(?:year|month|day|date(?:add|diff|part|name|format|_format)|add_months|last_day|months_between)$/i;
const TAKE_TEXT = /^(?:upper|lower|[lr]?trim|left|right|substr|substring|len|length|char_length)$/i;
const TAKE_NUMBERS = /^(?:sum|avg|round|abs)$/i;
/** Their result is one of their first argument's values, or is of its kind. */
const PASS_ON = /^(?:min|max|sum|isnull|nvl|coalesce|[lr]?trim|upper|lower)$/i;
const DAY = /^\d{4}-\d\d-\d\d/;

function literalOf(node: Expression): { type: ValueType; value: string } | undefined {
  if (node.kind === "prefix" && node.operand.kind === "literal")
    return { type: "integer", value: `-${node.operand.value}` };
  if (node.kind === "column" && node.path.length === 1 && node.path[0]?.quote === '"')
    return { type: "string", value: node.path[0].text };
  if (node.kind !== "literal" || node.type === "null" || node.type === "binary") return undefined;
  const { type, value } = node;
  if (type === "number") return { type: /^\d+$/.test(value) ? "integer" : "decimal", value };
  return { type: type === "string" && DAY.test(value) ? "datetime" : type, value };
}

/** What one statement tells of the tables. */
export class StatementSigns {
  constructor(
    private readonly schema: DemoSchema,
    readonly found: FoundSql,
    readonly statements: readonly Statement[],
    readonly uses: SqlUses,
  ) {}

  /** Adds the tables, and the columns whose table is beyond doubt. */
  declare(): void {
    const { schema, uses } = this;
    for (const { path } of uses.tables) schema.table(lastName(path));
    for (const path of uses.sequences) schema.sequences.add(lastName(path).toLowerCase());
    for (const use of [...uses.columns.values(), ...uses.stores.map(({ column }) => column)]) {
      if (use.tables.length === 1) this.#resolved(use);
    }
    for (const statement of this.statements) {
      if (statement.kind !== "insert" || statement.columns) continue;
      const table = schema.table(lastName(statement.table.path));
      table.width = Math.max(table.width, statement.rows[0]?.length ?? 0);
    }
  }

  /** For each column of the result, the expressions that fill it. There are several in a union. */
  get results(): Expression[][] {
    const [query] = this.statements;
    const lists =
      query?.kind === "query"
        ? selectsOf(query).map(({ items }) => items.map(({ value }) => value))
        : [];
    return lists[0]?.map((_, at) => lists.flatMap((list) => list[at] ?? [])) ?? [];
  }

  /** The column that an expression is, or whose values it passes on. */
  columnOf(node: Expression | undefined): DemoColumn | undefined {
    if (node?.kind === "call" && PASS_ON.test(lastName(node.path)))
      return this.columnOf(node.arguments[0]);
    const use = node && this.uses.columns.get(node);
    return use && this.#resolved(use);
  }

  /** Adds the other columns, and notes types, joins and the values that the statement looks for. */
  observe(): void {
    for (const node of this.uses.expressions) this.#observe(node);
    for (const { column, value } of this.uses.stores)
      if (value) this.#meet(this.#resolved(column), value, false);
    for (const [at, nodes] of this.results.entries()) {
      for (const node of nodes)
        this.columnOf(node)?.suggest(valueTypeOf(this.found.outputs[at]), Trust.variable);
    }
    const wish = new Map(this.uses.filters.flatMap((each) => this.#wished(each)));
    if (wish.size > 0 && this.statements[0]?.kind === "query") this.schema.wishes.push(wish);
  }

  #resolved({ name, tables: paths }: ColumnUse): DemoColumn {
    const tables = paths.map((path) => this.schema.table(lastName(path)));
    const key = name.toLowerCase();
    const table =
      tables.find(({ columns }) => columns.has(key)) ??
      tables.find((each) => key.startsWith(each.name.toLowerCase().slice(0, 4))) ??
      tables[0];
    return (table ?? this.schema.table("")).column(name);
  }

  #observe(node: Expression): void {
    const suggest = (operand: Expression | undefined, type: ValueType) =>
      this.columnOf(operand)?.suggest(type, Trust.usage);
    const meet = (left: Expression, right: Expression | undefined, isEqual: boolean) =>
      right && this.#meet(this.columnOf(left), right, isEqual);
    this.columnOf(node);
    switch (node.kind) {
      case "comparison":
        meet(node.left, node.right, node.operator === "=");
        return meet(node.right, node.left, node.operator === "=");
      case "between":
        meet(node.operand, node.low, false);
        return meet(node.operand, node.high, false);
      case "in":
        return node.list.forEach((each) => meet(node.operand, each, true));
      case "quantified":
        return meet(node.operand, selectsOf(node.query)[0]?.items[0]?.value, node.operator === "=");
      case "like":
        return suggest(node.operand, "string");
      case "operation":
        if (node.operator !== "*" && node.operator !== "/") return undefined;
        suggest(node.left, "decimal");
        return suggest(node.right, "decimal");
      case "cast": {
        const { operand } = node;
        if (node.style && /char/.test(node.type.name)) return suggest(operand, "datetime");
        const column = this.columnOf(
          operand.kind === "call" && TAKE_TEXT.test(lastName(operand.path))
            ? operand.arguments[0]
            : operand,
        );
        if (column && /int|dec|num/.test(node.type.name)) column.holdsDigits = true;
        return undefined;
      }
      case "call": {
        const name = lastName(node.path);
        if (TAKE_TEXT.test(name)) suggest(node.arguments[0], "string");
        if (TAKE_NUMBERS.test(name)) suggest(node.arguments[0], "decimal");
        if (/^(?:isnull|nvl|coalesce)$/i.test(name)) meet(node, node.arguments[1], false);
        const moments = /^dateadd$/i.test(name)
          ? node.arguments.slice(2)
          : /^add_/i.test(name)
            ? node.arguments.slice(0, 1)
            : node.arguments;
        if (TAKE_MOMENTS.test(name)) moments.forEach((each) => suggest(each, "datetime"));
        return undefined;
      }
      default:
    }
  }

  /** A column is compared with a value, or is given it. */
  #meet(column: DemoColumn | undefined, node: Expression, isEqual: boolean): void {
    if (!column) return;
    const other = this.columnOf(
      node.kind === "subquery" ? selectsOf(node.query)[0]?.items[0]?.value : node,
    );
    const literal = other ? undefined : literalOf(node);
    if (other && isEqual) column.join(other);
    if (node.kind === "parameter") column.suggest(parameterType(this.found, node), Trust.variable);
    if (
      node.kind === "call" &&
      /^(?:getdate|now|today|dateadd|to_date)$/i.test(lastName(node.path))
    )
      column.suggest("datetime", Trust.variable);
    if (literal) column.suggest(literal.type, Trust.usage);
    if (literal && isEqual && !literal.value.includes("?")) column.literals.add(literal.value);
  }

  /** Values that make a condition hold. */
  #wished(condition: Expression): [DemoColumn, Item][] {
    const pair = (
      operand: Expression,
      value: Expression | undefined,
      adjust = (text: string): Item => text,
    ): [DemoColumn, Item][] => {
      const literal = value && !this.uses.columns.has(value) ? literalOf(value) : undefined;
      const isYear =
        operand.kind === "call" &&
        /^(?:year|datepart)$/i.test(lastName(operand.path)) &&
        /^\d{4}$/.test(literal?.value ?? "");
      const column = this.columnOf(isYear ? operand.arguments.at(-1) : operand);
      return column && literal && !literal.value.includes("?")
        ? [[column, isYear ? `${literal.value}-06-15` : adjust(literal.value)]]
        : [];
    };
    return conjunctsOf(condition).flatMap((node): [DemoColumn, Item][] => {
      switch (node.kind) {
        case "comparison": {
          const step = { "=": 0, "<=": 0, ">=": 0, "<=>": 0, "<": -1, ">": 1, "<>": undefined }[
            node.operator
          ];
          if (step === undefined || (step !== 0 && literalOf(node.right)?.type !== "integer"))
            return [];
          return pair(node.left, node.right, (text) => (step === 0 ? text : Number(text) + step));
        }
        case "in":
          return pair(node.operand, node.list[0]);
        case "between":
          return pair(node.operand, node.low);
        case "like":
          return pair(node.operand, node.pattern, (text) => text.replaceAll("%", "") || "a");
        case "is-null": {
          const column = this.columnOf(node.operand);
          return column ? [[column, null]] : [];
        }
        case "or":
          return this.#wished(node.operands[0] as Expression);
        default:
          return [];
      }
    });
  }
}
