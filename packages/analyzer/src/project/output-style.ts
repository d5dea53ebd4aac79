/** The choices that shape a project's TypeScript. It is plain data. */
export interface OutputStyle {
  /**
   * Version 1 is what pb2ts 0.1 wrote, line for line where it can be, so that a team's edits still
   * merge and their code still compiles. Version 2 uses what the whole project's scripts show.
   */
  readonly version: 1 | 2;
  /** TypeScript names by PowerScript path, such as `n_cart.of_add(long)`. */
  readonly names?: Readonly<Record<string, string>> | undefined;
  /** Off, every value counts as possibly null and nothing is simplified. Behaviour is the same. */
  readonly simplify?: boolean | undefined;
}
