import type { ScaffoldOptions } from "./scaffold.js";

const serving = `## Serve it

- \`npm run serve\` shows it in a browser, at http://127.0.0.1:8080/. \`npm run serve -- --window NAME\` opens
  one window alone. It also takes \`--watch\`, \`--port\` and \`--host\`.
`;

const withoutServer = `It has no window, so it carries no web server, and installs database drivers and a spreadsheet
library only if its scripts can use them. For code of your own that does, install \`libsql\`, \`pg\`,
\`odbc\` or \`@e965/xlsx\`.
`;

const deploying = `- \`npm run build\` writes \`dist/\`, which runs with Node.js alone: \`node dist/server.js\`. The
  \`Dockerfile\` does the same in an image. Sign-in and limits are set in \`pb2ts.server.json\`.
`;

/** The converted project's README. It holds no counts, so that it changes only when it must. */
export function projectReadme({
  name,
  start,
  libraryFolders,
  isServed = true,
}: ScaffoldOptions): string {
  const started =
    start?.kind === "application"
      ? `the Open event of the application ${code(start.name)}`
      : `the script ${code(start?.name ?? "")}`;
  return `# ${code(name)}

This project was converted from PowerBuilder by pb2ts. It needs Node.js 20.19 or later.

## Run it

\`\`\`sh
npm install${start ? "\nnpm start" : ""}
\`\`\`

${
  start
    ? `\`npm start\` runs ${started}. What follows \`npm start --\` is its command line.\nWith no screen, \`MessageBox(title, text)\` prints \`title: text\` and returns the default button.`
    : "It has no application object or script to start. Use its classes from your own code."
}

${isServed ? serving + (start ? deploying : "") : withoutServer}
## Check and test it

- \`npm run check\` runs \`tsc\` in strict mode, and Prettier. \`npm run format\` fixes the formatting.
- \`npm test\` runs the tests in \`test/\` with Vitest, and among them any PBUnit tests of the sources.

A test or a new program imports from \`src/project.ts\`, which sets up the globals. It makes objects
with \`create\` from \`@pb2ts/runtime-core\`, which fires the Constructor event, as \`new\` does not.

## Configure it

\`src/settings.ts\` sets the locale, the ANSI code page and the other runtime settings. None of them
comes from the machine. Edit that file, or the \`runtime\` key of \`pb2ts.config.json\`.

Its \`databases\` key says where \`CONNECT\` goes. The driver is \`sqlite\`, \`postgresql\` or \`odbc\`:

\`\`\`ts
configure({
  databases: [{ dbms: "ODBC", driver: "postgresql", connection: "\${DATABASE_URL}" }],
});
\`\`\`

\`src/supplied.ts\` is for your own versions of missing built-ins, OLE classes and DLL functions.
pb2ts never changes it.

## What is where

${libraryFolders.map((folder) => `- ${code(`src/${folder}/`)}: a library, with one module an object.\n`).join("")}- \`src/index.ts\`: every module, ancestors first. Converted modules import each other through it.
- \`src/globals.ts\`: the global variables.
- \`src/reflection.json\`: the declarations, for \`TriggerEvent\`, \`DYNAMIC\` and \`ClassDefinition\`.
- \`src/lookups.ts\`, if it is there: ties those names to methods, and column names to DataWindows.
- \`files/\`: the pictures, INI and other files that the scripts name. A program reads them there.
- \`runtime/\`: the pb2ts runtime packages, which are on no registry.
- \`sourcemaps/\`: a map from each module, as it was converted, to its PowerScript. Errors get
  their PowerScript line from it.
- \`pb2ts-report.html\` and \`pb2ts-report.json\`: what converted, and what did not.
- \`.pb2ts/\`: what pb2ts last wrote. Commit it with the rest.

## Convert again

Edit the TypeScript freely. When the PowerScript changes, run the same \`pb2ts convert\` command: it
merges the changes with your edits, and marks any conflict as git does.
`;
}

/** A name as Markdown code, whatever marks it holds. */
function code(name: string): string {
  return `\`${name.replace(/[`\p{Cc}]/gu, "_")}\``;
}
