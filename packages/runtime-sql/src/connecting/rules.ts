import { settings } from "@pb2ts/runtime-core";
import { DatabaseError } from "../drivers/driver.js";

/**
 * Sends the connections that scripts ask for to a driver. The rule applies when each of `dbms`,
 * `dsn`, `serverName` and `database` that it has equals the script's, whatever the case.
 */
export interface DatabaseRule {
  readonly dbms?: string;
  /** The DSN of the ConnectString in DBParm. */
  readonly dsn?: string;
  /** ServerName, or else DataSource in DBParm. */
  readonly serverName?: string;
  /** Database, or else Database in DBParm. */
  readonly database?: string;
  /** "sqlite", "postgresql", "mysql", "sqlserver", "oracle", "odbc", or a name given to `registerDriver`. */
  readonly driver: string;
  /** A file, a URL or a connection string. `${NAME}` stands for an environment variable. */
  readonly connection?: string;
}

declare module "@pb2ts/runtime-core" {
  interface RuntimeSettings {
    /** Where CONNECT goes. The first rule that applies is used. */
    databases?: readonly DatabaseRule[];
    /** The dialect that the SQL is written in. With it, statements are translated for PostgreSQL and SQLite. */
    sqlDialect?: "sqlserver" | "ase" | "anywhere" | "oracle" | "mysql";
  }
}

/** What a script asks for. */
export type Wanted = Required<Omit<DatabaseRule, "driver" | "connection">>;
export type Destination = Pick<DatabaseRule, "driver" | "connection">;

const CONDITIONS = ["dbms", "dsn", "serverName", "database"] as const;
const KEYS: readonly string[] = [...CONDITIONS, "driver", "connection"];

/** Messages never quote the rules, which may hold passwords. */
function checkedRules(rules: unknown, source: string): readonly DatabaseRule[] {
  if (!Array.isArray(rules)) throw new DatabaseError(`${source} must be a JSON array of rules`);
  for (const [index, rule] of (rules as unknown[]).entries()) {
    const entries = typeof rule === "object" && rule !== null ? Object.entries(rule) : [];
    const known = entries.every(([key, value]) => KEYS.includes(key) && typeof value === "string");
    if (known && entries.some(([key]) => key === "driver")) continue;
    throw new DatabaseError(
      `Rule ${index + 1} of ${source} must have a driver, and only these strings: ${KEYS.join(", ")}`,
    );
  }
  return rules as DatabaseRule[];
}

function environmentRules(): readonly DatabaseRule[] {
  let rules: unknown;
  try {
    rules = JSON.parse(process.env.PB2TS_DATABASES || "[]");
  } catch {
    rules = undefined;
  }
  return checkedRules(rules, "the PB2TS_DATABASES environment variable");
}

/** PowerBuilder reads three letters of DBMS, so "SYC Adaptive Server Enterprise" is "SYC". */
export function interfaceCode(dbms: string): string {
  const name = dbms.trim().toUpperCase();
  return name.startsWith("SQL") ? name : name.slice(0, 3);
}

function applies(rule: DatabaseRule, wanted: Wanted): boolean {
  return CONDITIONS.every((key) => {
    const normal = key === "dbms" ? interfaceCode : (text: string) => text.trim().toLowerCase();
    return rule[key] === undefined || normal(rule[key]) === normal(wanted[key]);
  });
}

function expanded(connection: string): string {
  return connection.replace(/\$\{(\w+)\}/g, (_, name: string) => {
    const value = process.env[name];
    if (value !== undefined) return value;
    throw new DatabaseError(
      `The environment variable ${name}, which a database rule uses, is not set`,
    );
  });
}

/** The first rule that applies: of the environment, then of the settings. */
export function ruledDestination(wanted: Wanted): Destination | undefined {
  const rules = [
    ...environmentRules(),
    ...checkedRules(settings.databases ?? [], 'the "databases" setting'),
  ];
  const rule = rules.find((each) => applies(each, wanted));
  return rule && { driver: rule.driver, connection: rule.connection && expanded(rule.connection) };
}

/** A URL whose scheme names the driver, or `driver:connection`. `subject` says where the text is from. */
export function destinationIn(text: string, subject: string): Destination {
  const [, driver, connection] = /^([\w-]{2,}):(.+)$/s.exec(text) ?? [];
  if (!driver)
    throw new DatabaseError(
      `${subject} must be sqlite:file, postgresql://host/database or odbc:DSN=name`,
    );
  const isUrl = /^(?:postgres(?:ql)?|mysql|sqlserver|oracle):\/\//.test(text);
  return {
    driver: driver === "postgres" ? "postgresql" : driver,
    connection: isUrl ? text : connection,
  };
}

export function fallbackDestination(): Destination | undefined {
  const text = process.env.PB2TS_DATABASE;
  return text ? destinationIn(text, "PB2TS_DATABASE") : undefined;
}
