const given = new Set<string>();

/** Warns, unless these very words have been said before. */
export function warnOnce(message: string): void {
  if (given.has(message)) return;
  given.add(message);
  process.emitWarning(message);
}

export const reasonOf = (error: unknown): string =>
  error instanceof Error ? error.message : String(error);
