import type { MessagePort } from "node:worker_threads";

/** The values of the one shared cell on which the calling thread sleeps. */
export const WAITING = 0;
export const ANSWERED = 1;
export const DEAD = 2;

export interface WorkerSetup {
  readonly module: string;
  readonly state: Int32Array;
  readonly calls: MessagePort;
  /** Carries the reason why the worker ended. The thread that has it reports that. */
  readonly obituary?: MessagePort;
}

/** Wakes the sleeping thread, whose worker has ended. */
export function reportDeath({ state, obituary }: WorkerSetup, reason: string): void {
  obituary?.postMessage(reason);
  Atomics.store(state, 0, DEAD);
  Atomics.notify(state, 0);
}

export interface Call {
  readonly name: string;
  readonly args: readonly unknown[];
}

export type Answer =
  | { readonly value: unknown }
  | { readonly error: Readonly<Record<string, unknown>> & { readonly message: string } };
