// Piping needs PBSELECT, retrieval arguments and a DataWindow for the rows in error. All those lie
// above this package, so the DataWindow or DataStore that a script passes to Start does the work.
import type { Any } from "@pb2ts/runtime-core";
import type { Session } from "../connecting/session.js";
import type { DatabaseError } from "../drivers/driver.js";

/** What Start and Repair return when they fail. */
export const PipeFailure = {
  cannotOpen: -1,
  tableExists: -3,
  noTable: -4,
  notConnected: -5,
  wrongArguments: -6,
  columnMismatch: -7,
  fatalInSource: -8,
  fatalInDestination: -9,
  tooManyErrors: -10,
  noErrorObject: -11,
  badTableSyntax: -12,
  noKey: -13,
  inProgress: -15,
  inSource: -16,
  inDestination: -17,
} as const;

/** One call of Start or Repair, as the work sees it. */
export interface PipeProgress {
  read: number;
  written: number;
  inError: number;
  readonly isCancelled: boolean;
  /** Shows the counts to the script, and fires PipeMeter. */
  meter(): void;
  /** Puts the reason for a failure in that side's Transaction. */
  blame(side: "source" | "destination", error: DatabaseError): void;
}

/** Each gives 1, or a PipeFailure. */
export interface Pipe {
  start(
    source: Session,
    destination: Session,
    args: readonly Any[],
    progress: PipeProgress,
  ): number;
  repair(destination: Session, progress: PipeProgress): number;
}

export const newPipe: unique symbol = Symbol("newPipe");

export interface PipeMaker {
  /** A pipe whose rows in error come into this object. Undefined if the syntax is faulty. */
  [newPipe](syntax: string): Pipe | undefined;
}
