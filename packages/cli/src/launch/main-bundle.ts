// The entry point of dist/pb2ts.cjs. Each command's modules start only when it runs.
import type { Task } from "../pipeline/tasks.js";

export const commands = {
  check: () => import("../commands/check.js"),
  convert: () => import("../commands/convert.js"),
  explain: () => import("../commands/explain.js"),
  extract: () => import("../commands/extract.js"),
  lsp: () => import("../commands/lsp.js"),
  preview: () => import("../commands/preview.js"),
  run: () => import("../commands/run.js"),
  serve: () => import("../commands/serve.js"),
  smoke: () => import("../commands/smoke.js"),
  testDatabase: () => import("../sql/test-database.js"),
};

export async function work(task: Task): Promise<unknown> {
  const { performTask } = await import("../pipeline/tasks.js");
  return performTask(task);
}
