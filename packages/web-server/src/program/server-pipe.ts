import { readSync, writeSync } from "node:fs";
import { forPage, pipeDescriptor, type Request } from "./frames.js";

const lineFeed = 10;

/** A program's end of its pipe. Every call blocks. */
export class ServerPipe {
  readonly #buffer = Buffer.allocUnsafeSlow(16_384);

  /** The server writes only when asked, so a read never runs into the next line. */
  read(): unknown {
    const parts: Buffer[] = [];
    for (;;) {
      const length = transfer(() => readSync(pipeDescriptor, this.#buffer));
      parts.push(Buffer.from(this.#buffer.subarray(0, length)));
      if (this.#buffer[length - 1] === lineFeed) return JSON.parse(Buffer.concat(parts).toString());
    }
  }

  request(request: Request): void {
    this.#write(JSON.stringify(request));
  }

  sendToPage(message: object): void {
    this.#write(forPage + JSON.stringify(message));
  }

  #write(line: string): void {
    let rest = Buffer.from(`${line}\n`);
    while (rest.length > 0) rest = rest.subarray(transfer(() => writeSync(pipeDescriptor, rest)));
  }
}

/** With the server gone, the program ends at once: no script may run, or commit. */
function transfer(operation: () => number): number {
  for (;;) {
    try {
      const length = operation();
      if (length > 0) return length;
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code === "EINTR") continue;
    }
    process.kill(process.pid, "SIGKILL");
  }
}
