import type {
  DynamicInputs,
  Expression,
  HostVariable,
  Name,
  SqlDeclare,
  SqlStatement,
  SqlText,
} from "@pb2ts/parser";
import { type BoundExpression, literal, typeValue } from "../bound/expressions.js";
import { intrinsic, type IntrinsicName } from "../bound/intrinsics.js";
import type { BoundStatement } from "../bound/statements.js";
import { analyzerDiagnostics as problems } from "../diagnostics.js";
import { sqlType } from "../project/declared-symbols.js";
import { classType, isCharArray, types } from "../types/pb-type.js";
import { assign } from "./assignments.js";
import { asRaw, convert } from "./conversions.js";
import { declareLocal } from "./declarations.js";
import { bindAs, bindExpression } from "./expressions.js";
import { bindName, findName, readVariable } from "./names.js";
import { type Scope, Unconvertible } from "./scope.js";
import { sqlKey } from "../project/symbols.js";

const rowType = { kind: "sql", name: "SqlRow" } as const;

/** The methods that start a static and a dynamic declaration. */
const STARTS = {
  cursor: ["open", "openDynamic"],
  procedure: ["execute", "executeDynamic"],
} as const;

export function bindSql(scope: Scope, statement: SqlStatement): BoundStatement[] {
  const sql = new SqlBinder(scope, statement);
  switch (statement.kind) {
    case "sql-declare": {
      const type = sqlType(statement.subject);
      const variable = declareLocal(scope, statement.name, {
        type,
        storage: "local",
        sql: statement,
      });
      return [{ kind: "declare", variable, span: statement }];
    }
    case "sql-transaction":
      return sql.run(statement.verb, [sql.transaction(statement.using)]);
    case "sql-select": {
      const args = [sql.transaction(statement.using), sql.text(statement.text)];
      const row = intrinsic(statement.blob ? "selectBlob" : "selectRow", rowType, args);
      return sql.readInto(row, statement.into);
    }
    case "sql-change": {
      const args = [sql.transaction(statement.using), sql.text(statement.text)];
      return sql.run(statement.verb === "updateblob" ? "updateBlob" : "executeSql", args);
    }
    case "sql-open":
      return sql.start(statement, "OPEN");
    case "sql-execute": {
      if (sql.find(statement.name)) return sql.start(statement, "EXECUTE");
      const named = sql.named(statement.name);
      return sql.run("executePrepared", [
        sql.as(named, "dynamicstagingarea"),
        sql.inputs(statement),
      ]);
    }
    case "sql-fetch": {
      const { value } = sql.declared(statement.name);
      const { direction, descriptor } = statement;
      const where = direction === "next" ? [] : [literal(direction, types.string)];
      if (!descriptor)
        return sql.readInto(intrinsic("fetch", rowType, where, value), statement.into);
      return sql.run("fetchDescriptor", [sql.descriptor(descriptor), ...where], value);
    }
    case "sql-close":
      return sql.run("close", [], sql.declared(statement.name).value);
    case "sql-execute-immediate":
      return sql.run("executeImmediate", [
        sql.transaction(statement.using),
        bindAs(scope, statement.statement, types.string),
      ]);
    case "sql-prepare":
      return sql.run("prepareSql", [
        sql.transaction(statement.using),
        sql.stagingArea(statement.stagingArea),
        bindAs(scope, statement.statement, types.string),
      ]);
    case "sql-describe":
      return sql.run("describeSql", [
        sql.stagingArea(statement.stagingArea),
        sql.descriptor(statement.descriptor),
      ]);
  }
}

class SqlBinder {
  constructor(
    private readonly scope: Scope,
    private readonly at: SqlStatement,
  ) {}

  run(name: IntrinsicName, args: BoundExpression[], receiver?: BoundExpression): BoundStatement[] {
    const expression = intrinsic(name, types.void, args, receiver);
    return [{ kind: "evaluate", expression, span: this.at }];
  }

  named(name: Name): BoundExpression {
    return bindName(this.scope, { kind: "name", name, start: name.start, end: name.end });
  }

  as(value: BoundExpression, systemClass: string): BoundExpression {
    const type = classType(this.scope.index.system.class(systemClass));
    return convert(value, type, this.at);
  }

  transaction(using: Expression | undefined): BoundExpression {
    const { start, end } = this.at;
    const sqlca = () => this.named({ text: "SQLCA", key: "sqlca", start, end });
    return this.as(using ? bindExpression(this.scope, using) : sqlca(), "transaction");
  }

  stagingArea(expression: Expression): BoundExpression {
    return this.as(bindExpression(this.scope, expression), "dynamicstagingarea");
  }

  descriptor(expression: Expression): BoundExpression {
    return this.as(bindExpression(this.scope, expression), "dynamicdescriptionarea");
  }

  find(name: Name): BoundExpression | undefined {
    return findName(this.scope, { ...name, key: sqlKey(name.key) });
  }

  declared(name: Name): { value: BoundExpression; declaration: SqlDeclare } {
    const value = this.find(name);
    const declaration = value && "variable" in value ? value.variable.sql : undefined;
    if (value && declaration) return { value, declaration };
    const message = `${name.text} is not a declared cursor or procedure.`;
    throw new Unconvertible(problems.unknownName, message, name, name.key);
  }

  /** DECLARE runs nothing: its host variables are read here, by OPEN or EXECUTE. */
  start(
    statement: DynamicInputs & { readonly name: Name },
    verb: "OPEN" | "EXECUTE",
  ): BoundStatement[] {
    const { value, declaration } = this.declared(statement.name);
    const { source, subject } = declaration;
    const [plain, dynamic] = STARTS[subject];
    // OPEN DYNAMIC and EXECUTE DYNAMIC each take both kinds.
    if (source.kind === "static" && (subject === "cursor") !== (verb === "OPEN")) {
      const message = `${verb} does not apply to a ${subject}.`;
      throw new Unconvertible(problems.incompatibleTypes, message, this.at);
    }
    try {
      return source.kind === "static"
        ? this.run(plain, [this.transaction(source.using), this.text(source.text)], value)
        : this.run(dynamic, [this.stagingArea(source.stagingArea), this.inputs(statement)], value);
    } catch (error) {
      // The declaration may be another object's, where positions mean nothing to this one.
      if (!(error instanceof Unconvertible)) throw error;
      throw new Unconvertible(error.kind, error.message, this.at, error.subject);
    }
  }

  inputs({ inputs, descriptor }: DynamicInputs): BoundExpression {
    if (descriptor) return this.descriptor(descriptor);
    return { kind: "values", elements: inputs.map((each) => this.input(each)), type: types.void };
  }

  text(text: SqlText): BoundExpression {
    const parts = text.map((part) => {
      if (part.kind === "text") return part.text;
      return part.kind === "current-of" ? this.declared(part.cursor).value : this.input(part);
    });
    return { kind: "sql", parts, type: types.void };
  }

  /** The variables keep their values when there is no row. */
  readInto(fetched: BoundExpression, into: readonly HostVariable[]): BoundStatement[] {
    const { scope, at } = this;
    if (into.length === 0) return [{ kind: "evaluate", expression: fetched, span: at }];
    const row = scope.temporary("row", rowType);
    const store = (target: BoundExpression, value: BoundExpression) => ({
      ...assign(scope, target, value, at),
      span: undefined,
    });
    const statements = into.flatMap(({ variable, indicator }, index) => {
      const target = bindExpression(scope, variable);
      const position = literal(String(index + 1), types.long);
      const type = isCharArray(target.type) ? types.string : target.type;
      const column = intrinsic("get", type, [position, typeValue(type)], readVariable(row));
      const state = intrinsic("indicator", types.integer, [{ ...position }], readVariable(row));
      return [
        store(target, column),
        ...(indicator ? [store(bindExpression(scope, indicator), state)] : []),
      ];
    });
    return [
      assign(scope, readVariable(row), fetched, at),
      {
        kind: "if",
        branches: [{ condition: { expression: readVariable(row) }, body: { statements } }],
      },
    ];
  }

  private input({ variable, indicator }: HostVariable): BoundExpression {
    const bound = bindExpression(this.scope, variable);
    // A whole double would be bound as an integer, and the database would divide by it as by one.
    const sentAs = isCharArray(bound.type)
      ? types.string
      : bound.type.kind === "double" && types.any;
    const value = sentAs ? convert(bound, sentAs, variable) : asRaw(bound, variable);
    if (!indicator) return value;
    return intrinsic("withIndicator", types.any, [
      value,
      bindAs(this.scope, indicator, types.long),
    ]);
  }
}
