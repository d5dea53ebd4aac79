import { randomBytes } from "node:crypto";
import type { ScreenChannel, UserFiles } from "@pb2ts/runtime-ui";
import type { ProgramMessage } from "@pb2ts/runtime-ui/protocol";
import type { Fields, Level } from "../records/log.js";
import { errorFields } from "./error-fields.js";
import type { Assignment } from "./frames.js";
import type { ServerPipe } from "./server-pipe.js";
import { ServedFiles } from "./user-files.js";

/** A loop may call Yield a million times, and each look at the pipe wakes the server. */
const pollMilliseconds = 4;

/** The line to the user's page, through the server. */
export class ServedChannel implements ScreenChannel {
  readonly files: UserFiles;
  #waiting: unknown[] = [];
  #askedAt = -Infinity;
  /** The reference of the error that is ending the program. */
  #reference: string | undefined;

  constructor(
    private readonly pipe: ServerPipe,
    private readonly assignment: Assignment,
  ) {
    this.files = new ServedFiles(assignment);
  }

  send(message: ProgramMessage): void {
    this.pipe.sendToPage(message);
  }

  receive(timeout: number): unknown {
    const isDue = timeout > 0 || performance.now() - this.#askedAt >= pollMilliseconds;
    if (this.#waiting.length === 0 && isDue) {
      this.pipe.request({ type: "wait", milliseconds: timeout < Infinity ? timeout : undefined });
      this.#waiting = this.pipe.read() as unknown[];
      this.#askedAt = performance.now();
    }
    return this.#waiting.shift();
  }

  /** Logs an error that no script caught, under a reference that the user can quote. */
  errorEscaped(thrown: unknown): string {
    const reference = (this.#reference = randomBytes(4).toString("hex"));
    const error = errorFields(thrown, this.assignment.logErrorText);
    this.log("error", "script-error", { reference, ...error });
    return reference;
  }

  logError(text: string): string {
    return this.#reference ?? this.errorEscaped(text);
  }

  log(level: Level, event: string, fields: Fields): void {
    this.pipe.request({ type: "log", level, event, fields });
  }
}
