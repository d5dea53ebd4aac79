// What `npm run serve` and `npm run build` run, in the folder of a converted project.
import { watch } from "node:fs";
import path from "node:path";
import { parseArgs, type ParseArgsConfig } from "node:util";
import { bundleProject } from "./application/bundle-project.js";
import { buildDeployment } from "./deploy/build-deployment.js";
import { DevelopmentServer } from "./development.js";
import { reportingMistakes, UsageError } from "./settings/usage-error.js";

const usage = `Usage: npm run serve -- [--port N] [--host ADDRESS] [--window NAME] [--watch] [arguments]
       npm run build -- [--out FOLDER]`;
/** An editor saves in several steps. */
const quietMilliseconds = 100;

const project = process.cwd();
const [command, ...args] = process.argv.slice(2);
await reportingMistakes(command === "build" ? build : serve);

async function build(): Promise<void> {
  const { out = "dist" } = flags({ options: { out: { type: "string" } } }).values;
  await buildDeployment(project, path.resolve(out));
  process.stdout.write(`Built. Start it with: node ${path.join(out, "server.js")}\n`);
}

async function serve(): Promise<void> {
  const text = { type: "string" } as const;
  const { values, positionals: commandLine } = flags({
    options: { port: text, host: text, window: text, watch: { type: "boolean" } },
    allowPositionals: true,
  });
  const port = values.port === undefined ? undefined : Number(values.port);
  const server = new DevelopmentServer({ folder: project, flags: { host: values.host, port } });
  const refresh = (): Promise<void> =>
    server.serve(async (folder) => ({
      ...(await bundleProject(project, folder, values.window)),
      commandLine,
    }));
  await refresh();
  if (!values.watch) return;

  let timer: NodeJS.Timeout | undefined;
  let latest = Promise.resolve();
  watch(path.join(project, "src"), { recursive: true }, () => {
    clearTimeout(timer);
    timer = setTimeout(() => {
      latest = latest.then(refresh).catch((error: Error) => console.error(error.message));
    }, quietMilliseconds);
  });
}

function flags<Config extends ParseArgsConfig>(config: Config) {
  try {
    return parseArgs<Config>({ ...config, args });
  } catch (error) {
    throw new UsageError(`${(error as Error).message}\n${usage}`);
  }
}
