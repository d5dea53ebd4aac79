import { reasonOf } from "@pb2ts/parser";
import { UsageError } from "./usage-error.js";

/** Acts on a file. Node.js's own error names none when the disk is full, or else a temporary one. */
export function naming<Result>(
  verb: "read" | "write" | "delete",
  file: string,
  act: () => Result,
): Result {
  try {
    return act();
  } catch (error) {
    if (!(error instanceof Error && "syscall" in error)) throw error;
    throw new UsageError(`Cannot ${verb} ${file}: ${reasonOf(error)}.`);
  }
}
