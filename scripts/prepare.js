// Builds after `npm install`. It is plain JavaScript, since the tools may not be there yet.
//
// For `npm install --global` from a git URL, npm passes --global on to the install that should prepare
// the clone. That install fetches no tools, and puts a link to the clone, which is soon deleted, where
// the package belongs. Both are mended here. package.json bundles one small dependency because npm
// then unpacks this package before its dependencies, which would otherwise go through the link.
import { execFileSync } from "node:child_process";
import { existsSync, mkdirSync, realpathSync, unlinkSync } from "node:fs";
import path from "node:path";

const root = realpathSync(new URL("..", import.meta.url));
const { npm_execpath: npmFile, npm_config_global_prefix: prefix = "" } = process.env;
const installed = path.join(
  prefix,
  process.platform === "win32" ? "" : "lib",
  "node_modules",
  "pb2ts",
);
const isPreparingClone =
  process.env._PACOTE_NO_PREPARE_ !== undefined &&
  realpathSync(process.env.INIT_CWD ?? ".") === root;

function npm(...args) {
  const inherited = /^npm_config_(global|location|prefix|omit|force)$/i;
  const env = Object.fromEntries(
    Object.entries(process.env).filter(([name]) => !inherited.test(name)),
  );
  // Through Node.js, because on Windows npm is a batch file.
  execFileSync(process.execPath, [npmFile, ...args], { env, stdio: ["ignore", 2, 2] });
}

if (isPreparingClone) {
  // npm runs this script again when it packs the clone, and that run builds.
  if (existsSync(installed) && realpathSync(installed) === root) {
    unlinkSync(installed);
    mkdirSync(installed);
  }
} else {
  if (!existsSync(path.join(root, "node_modules", "tsx")))
    npm("ci", "--ignore-scripts", "--include=dev", "--no-audit", "--no-fund");
  npm("run", "build");
}
