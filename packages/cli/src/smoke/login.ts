import type { SmokeSettings } from "../settings/smoke-settings.js";
import { UsageError } from "../usage-error.js";

type Given = SmokeSettings["login"];

/** The login of the settings, with names in lower case and environment variables filled in. */
export class Login {
  readonly filledIn: Given;
  readonly #secrets: string[] = [];

  constructor(given: Given) {
    const fields = Object.entries(given?.fields ?? {}).map(([name, text]) => [
      name.toLowerCase(),
      text.replace(/\$\{(\w+)\}/g, (_, variable: string) => this.#read(variable)),
    ]);
    this.filledIn = given && {
      fields: Object.fromEntries(fields) as Record<string, string>,
      button: given.button?.toLowerCase(),
    };
  }

  /** Takes what came from the environment out of messages and statements. */
  masked<Data>(data: Data): Data {
    const mask = (key: string, value: unknown): unknown =>
      typeof value === "string" && (key === "text" || key === "statement")
        ? this.#secrets.reduce((text, secret) => text.replaceAll(secret, "***"), value)
        : value;
    return this.#secrets.length > 0 ? (JSON.parse(JSON.stringify(data), mask) as Data) : data;
  }

  #read(variable: string): string {
    const value = process.env[variable];
    if (value === undefined)
      throw new UsageError(`smoke.login: the environment variable ${variable} is not set.`);
    if (value) this.#secrets.push(value);
    return value;
  }
}
