import { dockerFiles } from "./docker.js";
import { prettierOptions } from "./format.js";
import { jsonText, type ProjectFile } from "./project-file.js";
import { projectReadme } from "./readme.js";

export interface ScaffoldOptions {
  readonly name: string;
  /** What `npm start` runs; a project of libraries alone has nothing to start. */
  readonly start?: { readonly kind: "application" | "script"; readonly name: string };
  /** The folders under src/, one a library. */
  readonly libraryFolders: readonly string[];
  /** False for a console program, which carries no web server. */
  readonly isServed?: boolean;
  readonly version: string;
  /** The version of each development tool, by package name. */
  readonly tools: Readonly<Record<string, string>>;
}

const runtimePackages = ["blob", "core", "datawindow", "graphics", "sql", "system", "ui"].map(
  (area) => `runtime-${area}`,
);

const serverCommand = "node runtime/web-server/lib/command.js";

/** With `paths`, tsc and editors find the runtime before `npm install` has linked it. */
export function compilerOptions(runtimeFolder: string) {
  return {
    target: "es2023",
    lib: ["es2023"],
    module: "nodenext",
    types: [],
    strict: true,
    noImplicitOverride: true,
    resolveJsonModule: true,
    skipLibCheck: true,
    noEmit: true,
    // For a .ts path tsc takes the .d.ts, while tsx finds nothing and goes on to node_modules.
    paths: { "@pb2ts/*": [`${runtimeFolder}/*/lib/index.ts`, `${runtimeFolder}/*.ts`] },
  };
}

/** The files around the converted modules, other than the runtime packages. */
export function scaffoldFiles(options: ScaffoldOptions): ProjectFile[] {
  const prettierrc = { ...prettierOptions, embeddedLanguageFormatting: "off" };
  return [
    { path: "package.json", text: jsonText(packageManifest(options)) },
    { path: "tsconfig.json", text: tsconfig() },
    { path: "README.md", text: projectReadme(options) },
    { path: ".prettierrc.json", text: jsonText(prettierrc) },
    { path: ".prettierignore", text: lines(unformatted) },
    {
      path: ".gitignore",
      text: lines(["node_modules/", "dist/", "server-data/", "pb2ts-report.html"]),
    },
    { path: ".gitattributes", text: lines(["* text=auto eol=lf", "files/** -text"]) },
    ...(options.start && options.isServed !== false ? dockerFiles : []),
    { path: "vitest.config.ts", text: vitestConfig },
    { path: "test/project.test.ts", text: firstTest },
  ];
}

/** src/settings.ts, unformatted. */
export function settingsModule(settings: object): ProjectFile {
  const literal = JSON.stringify(settings, null, 2);
  return {
    path: "src/settings.ts",
    text: `// Applied before any converted code runs. The values come from "runtime" in pb2ts.config.json.
import { configure } from "@pb2ts/runtime-core";

configure(${literal});
`,
  };
}

const unformatted = [
  ".pb2ts/",
  "files/",
  "runtime/",
  "sourcemaps/",
  "package-lock.json",
  "pb2ts-report.*",
  "src/reflection.json",
];

function packageManifest({ name, start, version, tools, isServed = true }: ScaffoldOptions) {
  return {
    name:
      name
        .toLowerCase()
        .replace(/[^a-z0-9_-]+/g, "-")
        .replace(/^[_-]+|-$/g, "") || "converted",
    version: "1.0.0",
    private: true,
    type: "module",
    engines: { node: ">=20.19" },
    workspaces: ["runtime/*"],
    scripts: {
      ...(start && { start: "tsx src/main.ts" }),
      ...(isServed && { serve: `${serverCommand} serve` }),
      ...(isServed && start && { build: `${serverCommand} build` }),
      check: "tsc && prettier --check .",
      format: "prettier --write --log-level warn .",
      test: "vitest run",
    },
    dependencies: Object.fromEntries(
      [...runtimePackages, ...(isServed ? ["web-server"] : [])].map((each) => [
        `@pb2ts/${each}`,
        version,
      ]),
    ),
    devDependencies: Object.fromEntries(
      Object.entries(tools).map(([tool, exact]) => [
        tool,
        tool === "prettier" ? exact : `^${exact}`,
      ]),
    ),
  };
}

function tsconfig(): string {
  const text = jsonText({ compilerOptions: compilerOptions("./runtime"), include: ["src"] });
  // Prettier keeps a short list on one line.
  return text.replace(
    /\[\n\s*([^\]]*?)\n\s*\]/g,
    (_, items: string) => `[${items.replace(/\s+/g, " ")}]`,
  );
}

function lines(items: readonly string[]): string {
  return `${items.join("\n")}\n`;
}

const vitestConfig = `import { defineConfig } from "vitest/config";

export default defineConfig({
  test: {
    include: ["test/**/*.test.ts"],
    // PowerBuilder runs one test at a time, so tests may share a database or a file.
    fileParallelism: false,
    // The runtime is plain JavaScript that starts worker threads, so Node.js loads it itself.
    server: { deps: { external: [/\\/runtime\\//] } },
  },
});
`;

const firstTest = `import { expect, test } from "vitest";
import * as project from "../src/project.js";
import reflection from "../src/reflection.json" with { type: "json" };

test("every converted class loads", () => {
  const absent = Object.keys(reflection.classes).filter((name) => !(name in project));
  expect(absent).toEqual([]);
});
`;
