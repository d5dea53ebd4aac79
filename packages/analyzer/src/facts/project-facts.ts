import type { FactTable } from "./survey.js";

/**
 * What the scripts of a whole project show. It notes which facts are read, so that a result can be
 * kept for as long as those stay the same.
 */
export class ProjectFacts {
  readonly #table: FactTable | undefined;
  readonly #read = new Set<string>();

  /** With no table, nothing is known: every claim may hold, and every list is empty. */
  constructor(table?: FactTable) {
    this.#table = table;
  }

  mayHold(claim: string): boolean {
    this.#read.add(claim);
    return !this.#table || Object.hasOwn(this.#table, claim);
  }

  list(key: string): readonly string[] {
    this.#read.add(key);
    return this.#entry(key) ?? [];
  }

  /** The keys of the facts that have been read since the last call. */
  takeReliance(): string[] {
    const keys = [...this.#read];
    this.#read.clear();
    return keys;
  }

  /** A text that changes whenever one of these facts does. */
  describe(keys: readonly string[]): string {
    return JSON.stringify(this.#table ? keys.map((key) => this.#entry(key)) : "unknown");
  }

  #entry(key: string): readonly string[] | undefined {
    return this.#table && Object.hasOwn(this.#table, key) ? this.#table[key] : undefined;
  }
}
