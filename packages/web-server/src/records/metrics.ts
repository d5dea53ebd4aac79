import { collectDefaultMetrics, Counter, Gauge, Histogram, Registry } from "prom-client";

/** What Prometheus reads. */
export class Metrics {
  readonly registry = new Registry();
  readonly started = this.#counter("programs_started_total", "Programs that were started.");
  readonly ended = this.#counter("programs_ended_total", "Programs that have ended.", "reason");
  readonly refused = this.#counter("refusals_total", "Pages that were turned away.", "reason");
  readonly errors = this.#counter("script_errors_total", "Errors that no script caught.");
  readonly busySeconds = new Histogram({
    name: "pb2ts_input_seconds",
    help: "The time from giving a program input until it waits again.",
    buckets: [0.005, 0.01, 0.025, 0.05, 0.1, 0.25, 1, 5, 30],
    registers: [this.registry],
  });

  /** Adds a figure that is read when Prometheus asks. */
  gauge(name: string, help: string, read: () => number): void {
    const gauge: Gauge = new Gauge({
      name: `pb2ts_${name}`,
      help,
      registers: [],
      collect: () => gauge.set(read()),
    });
    this.registry.registerMetric(gauge);
  }

  /** Adds the figures of the server's own process, which take a timer to keep. */
  includeProcess(): void {
    collectDefaultMetrics({ register: this.registry });
  }

  #counter(name: string, help: string, ...labelNames: string[]): Counter {
    return new Counter({ name: `pb2ts_${name}`, help, labelNames, registers: [this.registry] });
  }
}
