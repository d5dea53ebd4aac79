import path from "node:path";
import { build, type Metafile } from "esbuild";
import { carriedFolder, root, write } from "./layout.js";
import { thirdPartyNotices } from "./notices.js";

/** The page that the server hands out. Each file's name holds a digest, so browsers can keep it. */
export async function buildWebPage(): Promise<Metafile> {
  const outdir = path.join(carriedFolder, "web-server", "page");
  const entry = "packages/web-client/src/connection/main.ts";
  const { metafile } = await build({
    absWorkingDir: root,
    entryPoints: [entry],
    outdir,
    entryNames: "page-[hash]",
    chunkNames: "part-[hash]",
    external: ["fonts/*"],
    bundle: true,
    splitting: true,
    minify: true,
    format: "esm",
    target: "es2022",
    legalComments: "none",
    logLevel: "error",
    metafile: true,
  });
  const [script = "", output] =
    Object.entries(metafile.outputs).find(([, { entryPoint }]) => entryPoint === entry) ?? [];
  const styles = output?.cssBundle ? [output.cssBundle] : [];
  const parts = output?.imports.filter(({ kind }) => kind === "import-statement") ?? [];
  const lines = [
    "<!doctype html>",
    '<html lang="en">',
    '<meta charset="utf-8">',
    '<meta name="viewport" content="width=device-width, initial-scale=1">',
    "<title></title>",
    '<link rel="icon" href="data:,">',
    ...styles.map((file) => `<link rel="stylesheet" href="${path.basename(file)}">`),
    ...parts.map((part) => `<link rel="modulepreload" href="${path.basename(part.path)}">`),
    `<script type="module" src="${path.basename(script)}"></script>`,
    "<body><noscript>This application needs JavaScript.</noscript>",
  ];
  write(path.join(outdir, "index.html"), `${lines.join("\n")}\n`);
  write(path.join(outdir, "THIRD-PARTY-NOTICES.txt"), thirdPartyNotices([metafile]) ?? "");
  return metafile;
}
