// npx tsx bench/formatters.ts <input...> [--source-encoding gbk]
// Formats each module of a conversion with both formatters, and fails if any differ.
import { parseArgs } from "node:util";
import { convertProject, loadProjects, loadSettings } from "@pb2ts/cli";
import { formatModule, type Formatter } from "@pb2ts/emitter/project";

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: { "source-encoding": { type: "string" } },
});
const seconds = { oxfmt: 0, prettier: 0 };
let [modules, different] = [0, 0];

async function timed(text: string, formatter: Formatter): Promise<string[]> {
  const start = process.cpuUsage();
  const formatted = await formatModule(text, formatter);
  const { user, system } = process.cpuUsage(start);
  seconds[formatter] += (user + system) / 1e6;
  return formatted.split("\n");
}

for (const input of positionals) {
  const settings = loadSettings({ inputs: [input], sourceEncoding: values["source-encoding"] });
  for (const project of loadProjects(settings)) {
    const conversion = await convertProject(project, { format: false, typeCheck: false });
    const files = [...conversion.objects.map(({ module }) => module), ...conversion.projectModules];
    for (const { path, text } of files.filter((file) => file.path.endsWith(".ts"))) {
      const [quick, stock] = [await timed(text, "oxfmt"), await timed(text, "prettier")];
      modules++;
      if (quick.join("\n") === stock.join("\n")) continue;
      different++;
      const at = stock.findIndex((line, n) => line !== quick[n]);
      const near = (lines: string[]) => lines.slice(Math.max(at - 1, 0), at + 4).join("\n");
      console.log(`${path}:${at + 1}\n-- prettier\n${near(stock)}\n-- oxfmt\n${near(quick)}\n`);
    }
  }
}
const times = `oxfmt ${seconds.oxfmt.toFixed(1)} s of CPU, Prettier ${seconds.prettier.toFixed(1)} s`;
console.log(`${modules} modules, ${different} different. ${times}.`);
process.exitCode = different > 0 ? 1 : 0;
