/** A mistake of whoever starts the server. The command prints the message and exits with 2. */
export class UsageError extends Error {
  override readonly name = "UsageError";
  readonly details = "";
}

/** Runs a command, and prints a UsageError as one line. */
export async function reportingMistakes(command: () => Promise<void>): Promise<void> {
  try {
    await command();
  } catch (error) {
    if (!(error instanceof UsageError)) throw error;
    process.stderr.write(`${error.message}\n`);
    process.exitCode = 2;
  }
}
