import * as v from "valibot";

/** An optional setting, with the sentence that editors show for it. */
export function setting<Schema extends v.GenericSchema>(schema: Schema, description: string) {
  return v.optional(v.pipe(schema, v.description(description)));
}

export const stringModel = v.picklist(["unicode", "ansi"]);

const databaseRule = v.strictObject({
  dbms: setting(v.string(), "Applies when the script's DBMS is this, such as SYC or ODBC."),
  dsn: setting(v.string(), "Applies when the DSN in the script's ConnectString is this."),
  serverName: setting(v.string(), "Applies when the script's ServerName is this."),
  database: setting(v.string(), "Applies when the script's Database is this."),
  driver: v.pipe(
    v.string(),
    v.description("sqlite, postgresql, mysql, sqlserver, oracle, odbc, or a registered driver."),
  ),
  connection: setting(
    v.string(),
    "A file, a URL or a connection string. ${NAME} stands for an environment variable.",
  ),
});

/** The `runtime` key: what `configure` takes, in every runtime package. */
export const runtimeSettingsSchema = v.strictObject({
  locale: setting(
    v.pipe(v.string(), v.check(isLocale, 'Expected a language tag such as "en-US"')),
    "The regional settings for numbers and dates, as a language tag. Default: en-US.",
  ),
  runtimeLanguage: setting(
    v.pipe(v.string(), v.check(isLocale, 'Expected a language tag such as "en"')),
    "The language of day and month names, as with localized runtime files. Default: en.",
  ),
  ansiCodePage: setting(
    v.pipe(v.number(), v.integer(), v.minValue(1)),
    "The Windows code page that EncodingANSI! and the A functions use. Default: 1252.",
  ),
  databases: setting(
    v.array(databaseRule),
    "Where CONNECT goes: the driver and connection of the first rule that applies.",
  ),
  sqlDialect: setting(
    v.picklist(["sqlserver", "ase", "anywhere", "oracle", "mysql"]),
    "The dialect that the sources' SQL is written in. With it, statements are translated for PostgreSQL and SQLite.",
  ),
  stringModel: setting(
    stringModel,
    "ansi behaves as PowerBuilder did before release 10. Default: ansi for ANSI libraries, else unicode.",
  ),
  responseWindowTimeout: setting(
    v.pipe(v.number(), v.minValue(0)),
    "With no screen, the seconds that a response window may wait for a timer to close it. Default: 30.",
  ),
  guardFormulas: setting(
    v.boolean(),
    "Whether SaveAs puts an apostrophe before text that a spreadsheet would run. Default: true.",
  ),
  drives: setting(
    v.record(v.string(), v.string()),
    'Windows path prefixes and the folders that stand for them, such as { "C:": "/srv/c" }.',
  ),
  printFolder: setting(
    v.string(),
    "With no screen, the folder in which each print job is written as a PDF. Default: none is written.",
  ),
  paper: setting(
    v.picklist(["letter", "legal", "a4"]),
    "The printer's own paper. Default: letter where the locale's country uses it, else a4.",
  ),
  fonts: setting(
    v.array(v.string()),
    "Font files (.ttf, .ttc, .otf) for the characters that the shipped fonts lack, such as Chinese.",
  ),
  registryFile: setting(
    v.string(),
    "The JSON file behind the Registry functions. Default: .pb2ts/registry.json in the home folder.",
  ),
  mail: setting(
    v.strictObject({
      host: v.string(),
      from: v.pipe(v.string(), v.description("The sender's address.")),
      port: v.optional(v.number()),
      tls: setting(v.boolean(), "Whether the connection must be encrypted. Default: true."),
      user: v.optional(v.string()),
      passwordVariable: setting(v.string(), "The environment variable that holds the password."),
    }),
    "The SMTP server that mailSession sends through.",
  ),
  libraries: setting(
    v.record(v.string(), v.string()),
    'DLL names and the native libraries that stand for them, such as { "libct.dll": "libct.so.4" }.',
  ),
});

export type RuntimeSettings = v.InferOutput<typeof runtimeSettingsSchema>;

function isLocale(tag: string): boolean {
  try {
    return Intl.DateTimeFormat.supportedLocalesOf(tag).length > 0;
  } catch {
    return false;
  }
}
