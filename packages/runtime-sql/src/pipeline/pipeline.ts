import { fireEventId, isValid } from "@pb2ts/runtime-core";
import type { Any, Integer, Maybe, PowerObject } from "@pb2ts/runtime-core";
import { sessionOf } from "../connecting/sessions.js";
import { PipelineBase } from "../generated/Pipeline.base.js";
import { reportFailure } from "../statements/status.js";
import type { Transaction } from "../transaction.js";
import { newPipe, type Pipe, PipeFailure, type PipeMaker, type PipeProgress } from "./pipe.js";
import { pipelineObjects } from "./registry.js";

const sessionIn = (transaction: Maybe<Transaction>) =>
  isValid(transaction) ? sessionOf(transaction) : undefined;
const makesPipes = (object: PowerObject): object is PowerObject & PipeMaker => newPipe in object;

/** Copies rows from a query in one database to a table in another. */
export class Pipeline extends PipelineBase {
  #dataObject: string | null = "";
  /** That of the last Start, and the object that holds its rows in error. */
  #last: { readonly pipe: Pipe; readonly errors: PowerObject } | undefined;
  #running: { isCancelled: boolean } | undefined;

  /** Assigning a name sets Syntax to that pipeline object's, or to "" if there is none. */
  override get dataObject(): string | null {
    return this.#dataObject;
  }

  override set dataObject(name: string | null) {
    this.#dataObject = name;
    this.syntax = pipelineObjects.get(name?.trim().toLowerCase() ?? "")?.syntax ?? "";
  }

  /** Runs the pipeline that Syntax describes. The rows that the destination refuses go into `errorobject`. */
  override start(
    sourcetrans: Maybe<Transaction>,
    destinationtrans: Maybe<Transaction>,
    errorobject: Maybe<PowerObject>,
    ...args: Any[]
  ): Integer | null {
    if ([sourcetrans, destinationtrans, errorobject].includes(null)) return null;
    if (this.#running) return PipeFailure.inProgress;
    const [source, destination] = [sessionIn(sourcetrans), sessionIn(destinationtrans)];
    if (!source || !destination) return PipeFailure.notConnected;
    if (!isValid(errorobject) || !makesPipes(errorobject)) return PipeFailure.cannotOpen;
    const pipe = errorobject[newPipe](this.syntax ?? "");
    if (!pipe) return PipeFailure.cannotOpen;
    this.#last = { pipe, errors: errorobject };
    const sides = { source: sourcetrans, destination: destinationtrans };
    return this.#run(sides, (progress) => pipe.start(source, destination, args, progress));
  }

  /** Sends the rows in error again, as they now stand. Those that fail again stay. */
  override repair(destinationtrans: Maybe<Transaction>): Integer | null {
    if (destinationtrans === null) return null;
    if (this.#running) return PipeFailure.inProgress;
    const [destination, last] = [sessionIn(destinationtrans), this.#last];
    if (!destination) return PipeFailure.notConnected;
    if (!last || !isValid(last.errors)) return PipeFailure.noErrorObject;
    return this.#run({ destination: destinationtrans }, (progress) =>
      last.pipe.repair(destination, progress),
    );
  }

  /** Stops Start or Repair before the next row. */
  override cancel(): Integer {
    if (!this.#running) return -1;
    this.#running.isCancelled = true;
    return 1;
  }

  #run(
    sides: Partial<Record<"source" | "destination", Maybe<Transaction>>>,
    work: (progress: PipeProgress) => number,
  ): number {
    const fire = (eventId: string) => {
      [this.rowsRead, this.rowsWritten, this.rowsInError] = [
        progress.read,
        progress.written,
        progress.inError,
      ];
      fireEventId(this, eventId);
    };
    const progress: PipeProgress = {
      read: 0,
      written: 0,
      inError: 0,
      isCancelled: false,
      meter: () => fire("pbm_pipemeter"),
      blame(side, error) {
        const transaction = sides[side];
        if (isValid(transaction)) reportFailure(transaction, error, "");
      },
    };
    let result: number;
    this.#running = progress;
    try {
      fire("pbm_pipestart");
      result = work(progress);
    } finally {
      this.#running = undefined;
    }
    fire("pbm_pipeend");
    return result;
  }
}
