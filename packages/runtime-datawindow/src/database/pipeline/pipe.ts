// Start and Repair of a Pipeline object.
import type { PipelineDefinition } from "@pb2ts/parser/datawindow";
import type { Any } from "@pb2ts/runtime-core";
import { DatabaseError } from "@pb2ts/runtime-sql";
import {
  type Pipe,
  PipeFailure,
  type PipeProgress,
  type Session,
} from "@pb2ts/runtime-sql/internal";
import type { Engine } from "../../engine/engine.js";
import { parsers } from "../../model/parsers.js";
import type { Row } from "../../rows/row.js";
import { argumentValues } from "../arguments.js";
import { Destination, destinationColumns } from "./destination.js";
import { ErrorRows } from "./error-rows.js";
import { pipedRows, readPipeSource } from "./source.js";
import type { PipedRow } from "./values.js";

const SUCCESS = 1;
/** The rows between two PipeMeter events, when no number of rows is committed at a time. */
const USUAL_BLOCK = 100;

/** Ends a run with that return code. */
class Stop extends Error {
  constructor(readonly code: number) {
    super();
  }
}

/** Runs a step whose failure in the database ends the run with that code. */
function step<Result>(
  progress: PipeProgress,
  side: "source" | "destination",
  code: number,
  work: () => Result,
): Result {
  try {
    return work();
  } catch (error) {
    if (!(error instanceof DatabaseError)) throw error;
    progress.blame(side, error);
    throw new Stop(code);
  }
}

class TablePipe implements Pipe {
  readonly #errors: ErrorRows;

  constructor(
    dw: Engine,
    private readonly definition: PipelineDefinition,
  ) {
    this.#errors = new ErrorRows(dw, destinationColumns(definition));
  }

  start(
    source: Session,
    destination: Session,
    args: readonly Any[],
    progress: PipeProgress,
  ): number {
    const { definition } = this;
    if (definition.source.length !== definition.destination.length)
      return PipeFailure.columnMismatch;
    if (definition.operation === "update" && !definition.destination.some(({ isKey }) => isKey))
      return PipeFailure.noKey;
    // PowerBuilder would prompt for the arguments that are left out.
    if (args.length !== definition.arguments.length) return PipeFailure.wrongArguments;
    return this.#ending(destination, progress, () => {
      const values = step(progress, "source", PipeFailure.wrongArguments, () =>
        argumentValues(definition.arguments, args),
      );
      const table = new Destination(destination, definition);
      // The query runs first, so that one that fails costs the destination nothing.
      step(progress, "source", PipeFailure.inSource, () =>
        readPipeSource(source, definition, values, (result) => {
          if (result.columns.length !== definition.source.length)
            throw new Stop(PipeFailure.columnMismatch);
          const rows = pipedRows(definition, result, source, destination);
          this.#prepare(table, destination, progress);
          step(progress, "source", PipeFailure.fatalInSource, () => {
            for (const row of rows) {
              if (
                !this.#put(table, destination, progress, row, (message) =>
                  this.#errors.add(row, message),
                )
              )
                break;
            }
          });
        }),
      );
    }).code;
  }

  repair(destination: Session, progress: PipeProgress): number {
    if (!this.#errors.isShown) return PipeFailure.noErrorObject;
    const table = new Destination(destination, this.definition);
    const written = new Set<Row>();
    const { code, isKept } = this.#ending(destination, progress, () => {
      for (const [row, values] of this.#errors.corrected()) {
        const before = progress.written;
        const goesOn = this.#put(table, destination, progress, values, (message) =>
          this.#errors.failAgain(row, message),
        );
        if (progress.written > before) written.add(row);
        if (!goesOn) break;
      }
    });
    if (isKept && this.#errors.isShown) this.#errors.remove(written);
    return code;
  }

  #prepare(table: Destination, session: Session, progress: PipeProgress): void {
    const { operation, commit } = this.definition;
    const attempt = <Result>(code: number, work: () => Result) =>
      step(progress, "destination", code, work);
    const exists = attempt(PipeFailure.inDestination, () => table.exists());
    if (operation !== "create" && operation !== "replace") {
      if (!exists) throw new Stop(PipeFailure.noTable);
      if (operation === "refresh") attempt(PipeFailure.inDestination, () => table.empty());
      return;
    }
    if (exists && operation === "create") throw new Stop(PipeFailure.tableExists);
    if (exists) attempt(PipeFailure.inDestination, () => table.drop());
    try {
      attempt(PipeFailure.badTableSyntax, () => table.create());
    } catch (error) {
      // Where the database can undo it, a table that could not be replaced is not lost.
      if (exists) attempt(PipeFailure.inDestination, () => session.end("rollback"));
      throw error;
    }
    // The table outlives a rollback of its rows, so that Repair has somewhere to send them.
    if (commit !== "none") attempt(PipeFailure.inDestination, () => session.end("commit"));
  }

  /** Writes a row, and ends the block if it is full. False when no more rows are to be written. */
  #put(
    table: Destination,
    session: Session,
    progress: PipeProgress,
    row: PipedRow,
    refused: (message: string) => void,
  ): boolean {
    const { commit, maxErrors } = this.definition;
    if (progress.isCancelled) return false;
    progress.read++;
    step(progress, "destination", PipeFailure.fatalInDestination, () => {
      try {
        table.put(row);
        progress.written++;
      } catch (error) {
        if (!(error instanceof DatabaseError) || error.connectionLost) throw error;
        progress.inError++;
        refused(error.message);
      }
    });
    if (progress.inError >= maxErrors) return false;
    if (progress.read % this.#block !== 0) return true;
    if (typeof commit === "number")
      step(progress, "destination", PipeFailure.inDestination, () => session.end("commit"));
    progress.meter();
    return true;
  }

  get #block(): number {
    const { commit } = this.definition;
    return typeof commit === "number" ? commit : USUAL_BLOCK;
  }

  /**
   * Does the work, and then commits or rolls back. A run that stops early keeps its rows only if it
   * commits a number of them at a time. One that is refused at the outset ends no transaction.
   */
  #ending(
    session: Session,
    progress: PipeProgress,
    work: () => void,
  ): { code: number; isKept: boolean } {
    const { commit, maxErrors } = this.definition;
    let code = codeOf(work);
    if (code !== SUCCESS && code !== PipeFailure.fatalInSource && progress.read === 0)
      return { code, isKept: false };
    if (progress.inError >= maxErrors) code = PipeFailure.tooManyErrors;
    const isWhole = code === SUCCESS && !progress.isCancelled;
    const isKept = isWhole || (typeof commit === "number" && progress.read > 0);
    const ended =
      isWhole && commit === "none"
        ? SUCCESS
        : codeOf(() =>
            step(progress, "destination", PipeFailure.inDestination, () =>
              session.end(isKept ? "commit" : "rollback"),
            ),
          );
    if (progress.read % this.#block !== 0 || code !== SUCCESS) progress.meter();
    return { code: code === SUCCESS ? ended : code, isKept: isKept && ended === SUCCESS };
  }
}

function codeOf(work: () => void): number {
  try {
    work();
    return SUCCESS;
  } catch (error) {
    if (error instanceof Stop) return error.code;
    throw error;
  }
}

/** A pipe whose rows in error go into that DataWindow. Undefined, with a warning, for faulty syntax. */
export function pipeInto(dw: Engine, syntax: string): Pipe | undefined {
  if (syntax.trim() === "") return undefined;
  const { value, fault } = parsers().parsePipeline(syntax);
  if (fault)
    process.emitWarning(
      `A pipeline's Syntax is faulty at character ${fault.offset + 1}. ${fault.message}`,
    );
  return value && new TablePipe(dw, value);
}
