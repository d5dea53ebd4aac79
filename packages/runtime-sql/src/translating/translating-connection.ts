import type { SourceDialect } from "@pb2ts/parser/sql";
import { allRows, heldRows, joinCommands } from "../drivers/commands.js";
import { DatabaseError } from "../drivers/driver.js";
import type { DatabaseConnection, ProcedureArgument, ProcedureCall } from "../drivers/driver.js";
import type { ProcedureResult, SqlCommand, SqlDialect, SqlRows } from "../drivers/driver.js";
import { Translator } from "./translator.js";
import type { NativeCommand } from "./translator.js";

/** A connection to PostgreSQL or SQLite that takes the SQL of another database. */
export class TranslatingConnection implements DatabaseConnection {
  readonly dialect: SqlDialect | undefined;
  readonly call: DatabaseConnection["call"];
  readonly #target: DatabaseConnection;
  readonly #translator: Translator;
  readonly #end: (verb: "commit" | "rollback") => void;
  /** A ROLLBACK would undo a change to the tables. */
  #hasDefined = false;

  /** `end` does the COMMIT or ROLLBACK that stands in a batch. */
  constructor(
    target: DatabaseConnection,
    from: SourceDialect,
    user: string,
    end: (verb: "commit" | "rollback") => void,
  ) {
    this.dialect = target.dialect;
    this.call = target.call && ((procedure) => this.#call(procedure));
    this.#target = target;
    this.#translator = new Translator(target, from, user);
    this.#end = end;
  }

  execute(command: SqlCommand): number {
    let count = 0;
    for (const each of this.#translator.translate(command)) count = this.#run(each) ?? count;
    return count;
  }

  query(command: SqlCommand, maxRows?: number): SqlRows {
    const commands = this.#translator.translate(command);
    let result: SqlRows | undefined;
    for (const each of commands) {
      if (result || each.role !== "query") this.#run(each);
      else {
        const rows = this.#target.query(each, maxRows);
        // What follows in a batch, such as a COMMIT, would close the rows.
        result = each === commands.at(-1) ? rows : heldRows(rows.columns, allRows(rows));
      }
    }
    return result ?? heldRows([], []);
  }

  /** The target's own name for a table, quoted. */
  tableName(table: string): string {
    return this.#translator.name(table, "table");
  }

  primaryKey(table: string): string[] {
    return this.#target.primaryKey?.(this.tableName(table)) ?? [];
  }

  setAutoCommit(on: boolean): void {
    this.#target.setAutoCommit(on);
  }

  commit(): void {
    this.#target.commit();
    this.#hasDefined = false;
  }

  rollback(): void {
    if (this.#hasDefined) this.#translator.forget();
    this.#hasDefined = false;
    this.#target.rollback();
  }

  close(): void {
    this.#target.close();
  }

  /** Gives the number of rows for a statement that the script counts. */
  #run(command: NativeCommand): number | undefined {
    const { role, parts } = command;
    if (role === "call" && !this.call)
      throw new DatabaseError("This database does not support stored procedures");
    if (role === "commit" || role === "rollback") {
      this.#end(role);
      // With AutoCommit, the transaction is one that the script's own SQL began.
      this.#target[role]();
      return undefined;
    }
    if (role === "definition") {
      this.#hasDefined = true;
      this.#translator.forget();
    }
    const count = this.#target.execute({ parts, parameters: command.parameters });
    return role === "preparation" ? undefined : count;
  }

  #call(procedure: ProcedureCall): ProcedureResult {
    const translated = (argument: ProcedureArgument): ProcedureArgument => {
      if (/^\s*(?:default)?\s*$/i.test(argument.value.parts.join(""))) return argument;
      const [{ parts, parameters }] = this.#translator
        .translate(joinCommands(["SELECT ", argument.value]))
        .slice(-1) as [NativeCommand];
      return {
        ...argument,
        value: { parts: parts.with(0, parts[0]?.slice("SELECT ".length) ?? ""), parameters },
      };
    };
    const name = this.#translator.name(procedure.name, "procedure");
    return this.#target.call?.({
      ...procedure,
      name,
      arguments: procedure.arguments.map(translated),
    }) as ProcedureResult;
  }
}
