import type { PipelineColumn, PipelineDefinition } from "@pb2ts/parser/datawindow";
import { settings } from "@pb2ts/runtime-core";
import { DatabaseError, type SqlCommand } from "@pb2ts/runtime-sql";
import { joinCommands, listOf, plainCommand, type Session } from "@pb2ts/runtime-sql/internal";
import { nameWriter } from "../sql-names.js";
import { initialValueOf, type PipedRow } from "./values.js";

/** The types that painters write for other databases, as PostgreSQL has them. */
const POSTGRESQL_TYPES: readonly (readonly [RegExp, string])[] = [
  [/^(?:long varchar|n?text|long|n?clob|memo|n?varchar\(max\))$/i, "text"],
  [/^(?:long binary|long raw|image|blob|(?:var)?binary.*)$/i, "bytea"],
  [/^(?:small)?datetime.*$/i, "timestamp"],
  [/^n?varchar2?(\(\d+\))$/i, "varchar$1"],
  [/^number(\(.*\))?$/i, "numeric$1"],
  [/^double$/i, "double precision"],
  [/^(?:tinyint|bit)$/i, "smallint"],
];

/** Those of the query, and then the blobs. */
export function destinationColumns({ destination, blobs }: PipelineDefinition): PipelineColumn[] {
  return [...destination, ...blobs.flatMap((each) => each.destination)];
}

const isExcluded = ({ initialValue }: PipelineColumn): boolean =>
  initialValue?.toLowerCase() === "exclude";

/** The table that a pipeline fills. Each method throws a DatabaseError when it is refused. */
export class Destination {
  readonly #write: (name: string) => string;
  readonly #table: string;
  readonly #columns: readonly PipelineColumn[];

  constructor(
    private readonly session: Session,
    private readonly definition: PipelineDefinition,
  ) {
    this.#write = nameWriter(session);
    this.#table = this.#write(definition.table);
    this.#columns = destinationColumns(definition);
  }

  exists(): boolean {
    try {
      this.session.query(plainCommand(`SELECT 1 FROM ${this.#table} WHERE 1 = 0`), 1).close();
      return true;
    } catch (error) {
      if (!(error instanceof DatabaseError) || error.connectionLost) throw error;
      return false;
    }
  }

  create(): void {
    const lines = this.#columns.map(({ name, dbType, allowsNull, defaultValue }) => {
      const initial = defaultValue === undefined ? "" : ` DEFAULT ${defaultValue}`;
      return `${this.#write(name)} ${this.#typeFor(dbType)}${initial} ${allowsNull ? "NULL" : "NOT NULL"}`;
    });
    const keys = this.#columns.filter(({ isKey }) => isKey).map(({ name }) => this.#write(name));
    if (keys.length > 0) lines.push(`PRIMARY KEY (${keys.join(", ")})`);
    this.session.execute(plainCommand(`CREATE TABLE ${this.#table} (${lines.join(", ")})`));
  }

  drop(): void {
    this.session.execute(plainCommand(`DROP TABLE ${this.#table}`));
  }

  empty(): void {
    this.session.execute(plainCommand(`DELETE FROM ${this.#table}`));
  }

  /** Inserts a row. The Update operation first tries to update the one with its key. */
  put(row: PipedRow): void {
    const all = this.#columns.map((column, at) => {
      const given = row[at];
      const parameter = given && given.value !== null ? given : initialValueOf(column);
      const value: SqlCommand = {
        parts: ["", ""],
        parameters: [{ ...parameter, forColumn: true }],
      };
      return { column, name: this.#write(column.name), value };
    });
    const written = all.filter(({ column }) => !isExcluded(column));
    if (this.definition.operation === "update") {
      const equals = ({ name, value }: (typeof all)[number]) => joinCommands([`${name} = `, value]);
      const [keys, others] = [
        all.filter(({ column }) => column.isKey),
        written.filter(({ column }) => !column.isKey),
      ];
      const changes = listOf((others.length > 0 ? others : keys).map(equals));
      const update = [
        `UPDATE ${this.#table} SET `,
        changes,
        " WHERE ",
        listOf(keys.map(equals), " AND "),
      ];
      if (this.session.execute(joinCommands(update)) > 0) return;
    }
    const names = written.map(({ name }) => name).join(", ");
    const values = listOf(written.map(({ value }) => value));
    this.session.execute(
      joinCommands([`INSERT INTO ${this.#table} (${names}) VALUES (`, values, ")"]),
    );
  }

  /** With the setting `sqlDialect`, the statement is translated like any other. */
  #typeFor(dbType: string): string {
    if (this.session.dialect !== "postgresql" || settings.sqlDialect) return dbType;
    const [pattern, type] = POSTGRESQL_TYPES.find(([each]) => each.test(dbType)) ?? [];
    return pattern && type ? dbType.replace(pattern, type) : dbType;
  }
}
