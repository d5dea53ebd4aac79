// Turns the compiled packages into dist/, which is all that an installed pb2ts runs from.
import { createHash } from "node:crypto";
import { readdirSync, readFileSync } from "node:fs";
import path from "node:path";
import { toJsonSchema } from "@valibot/to-json-schema";
import type { BuildRecord } from "../../packages/cli/src/installation.js";
import { settingsSchema } from "../../packages/cli/src/settings/schema.js";
import { buildBundles } from "./bundles.js";
import { buildCarriedPackages } from "./carried-packages.js";
import { carriedFolder, dist, manifestOf, root, write } from "./layout.js";
import { thirdPartyNotices } from "./notices.js";
import { buildReportPage } from "./report-page.js";
import { buildWebPage } from "./web-page.js";

const builds = [
  ...(await buildCarriedPackages()),
  await buildWebPage(),
  ...(await buildBundles()),
  await buildReportPage(),
];
write(path.join(dist, "THIRD-PARTY-NOTICES.txt"), thirdPartyNotices(builds) ?? "");

const schema = toJsonSchema(settingsSchema, { errorMode: "ignore" });
write(path.join(dist, "pb2ts.schema.json"), `${JSON.stringify(schema, null, 2)}\n`);

const bundles = readdirSync(dist).filter((file) => file.endsWith(".cjs"));
const declarations = readdirSync(carriedFolder, { recursive: true, encoding: "utf8" })
  .filter((file) => file.endsWith(".d.ts"))
  .map((file) => path.join(carriedFolder, file));
const installed = (name: string) => manifestOf(path.join(root, "node_modules", name)).version;
const record: BuildRecord = {
  version: manifestOf(root).version,
  id: digest([...bundles.map((file) => path.join(dist, file)), ...declarations]),
  bundles: Object.fromEntries(bundles.map((file) => [file, digest([path.join(dist, file)])])),
  tools: {
    prettier: installed("prettier"),
    tsx: installed("tsx"),
    typescript: installed("typescript"),
    vitest: installed("vitest"),
  },
};
write(path.join(dist, "build.json"), `${JSON.stringify(record, null, 2)}\n`);

function digest(files: string[]): string {
  const hash = createHash("sha256");
  for (const file of files.sort()) hash.update(readFileSync(file));
  return hash.digest("hex").slice(0, 32);
}
