import { once } from "node:events";
import { readFileSync } from "node:fs";
import path from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { afterAll, beforeAll, expect, test, vi } from "vitest";
import { createProtocolConnection } from "vscode-languageserver-protocol/node.js";
import { buildLibrary, targetFile } from "./parser/library-builder.js";
import { scratchFolder, userObject, writeInto } from "./support/index.js";
import { startPb2ts } from "./support/running-command.js";
import { positionOf, shop } from "./support/shop.js";

const cwd = scratchFolder(shop);
const uriOf = (file: string) => pathToFileURL(path.join(cwd, file)).href;
const [order, base] = ["app.pbl/n_order.sru", "libs/base.pbl/n_base.sru"] as const;
const textDocument = { uri: uriOf(order) };
const at = (text: string) => ({ textDocument, position: positionOf(shop[order], text) });

const server = startPb2ts(["lsp", "--stdio"], cwd);
const client = createProtocolConnection(server.stdout, server.stdin);
const published = new Map();
const registered = [];
let version = 0;
let early: unknown;
let beforeOpening: unknown;

function open(uri: string, text: string) {
  const textDocument = { uri, text, version: ++version, languageId: "powerscript" };
  return client.sendNotification("textDocument/didOpen", { textDocument });
}

function change(uri: string, edit: object) {
  const params = { textDocument: { uri, version: ++version }, contentChanges: [edit] };
  return client.sendNotification("textDocument/didChange", params);
}

function codesBecome(uri: string, codes: unknown) {
  const current = () => published.get(uri)?.map(({ code }) => code);
  return vi.waitFor(() => expect(current()).toEqual(codes), { timeout: 60_000, interval: 10 });
}

async function symbols(query: string) {
  const found = await client.sendRequest("workspace/symbol", { query });
  return found.map(({ containerName, name }) => `${containerName}.${name}`);
}

beforeAll(async () => {
  client.onNotification("textDocument/publishDiagnostics", ({ uri, diagnostics }) => {
    published.set(uri, diagnostics);
  });
  client.onRequest(
    "client/registerCapability",
    (params) => void registered.push(...params.registrations),
  );
  client.listen();
  early = await client.sendRequest("workspace/symbol", { query: "" }).catch(({ code }) => code);
  await open("untitled:Early", "long ll_a\nll_a = ll_b\n");
  const capabilities = { workspace: { didChangeWatchedFiles: { dynamicRegistration: true } } };
  await client.sendRequest("initialize", { processId: null, rootUri: uriOf("."), capabilities });
  await client.sendNotification("initialized", {});
  beforeOpening = await symbols("of_total");
  await open(textDocument.uri, shop[order].replaceAll("\n", "\r\n"));
  await codesBecome(textDocument.uri, []);
});

afterAll(() => void server.kill());

test("diagnostics follow the typing", async () => {
  const start = at("il_count").position;
  await change(textDocument.uri, { range: { start, end: start }, text: "x" });
  await codesBecome(textDocument.uri, ["PB3002"]);
  expect(published.get(textDocument.uri)[0]).toMatchObject({
    severity: 1,
    range: { start, end: { line: start.line, character: start.character + 9 } },
  });
  await change(textDocument.uri, { text: shop[order] });
  await codesBecome(textDocument.uri, []);
});

test("an ancestor's unsaved text counts until it is closed", async () => {
  await open(uriOf(base), shop[base].replaceAll("il_count", "il_other"));
  await codesBecome(textDocument.uri, ["PB3002"]);
  await client.sendNotification("textDocument/didClose", { textDocument: { uri: uriOf(base) } });
  await codesBecome(textDocument.uri, []);
});

test("files that change on disk are read again", async () => {
  expect(registered.map(({ method }) => method)).toEqual(["workspace/didChangeWatchedFiles"]);
  const file = "libs/base.pbl/n_middle.sru";
  for (const [text, codes] of [
    [userObject("n_middle"), expect.arrayContaining(["PB3003"])],
    [shop[file], []],
  ]) {
    writeInto(cwd, { [file]: text });
    const changes = [{ uri: uriOf(file), type: 2 }];
    await client.sendNotification("workspace/didChangeWatchedFiles", { changes });
    await codesBecome(textDocument.uri, codes);
  }
});

test("hover gives the declaration in both languages, and what the line becomes", async () => {
  const hover = async (text: string) =>
    (await client.sendRequest("textDocument/hover", at(text)))?.contents.value;
  expect(await hover('of_add("2")')).toBe(
    [
      "```powerscript\nfunction long of_add (string as_more)\n```",
      "Function of `n_base`.",
      "```typescript\nof_add_string(as_more: string | null): Long | null\n```",
      "---",
      "This line becomes:",
      '```typescript\nll_sum = this.of_add_string("2");\n```',
    ].join("\n\n"),
  );
  expect(await hover("il_count")).toMatch(/long il_count[^]*of `n_base`[^]*il_count: Long \| null/);
  expect(await hover("Adds up")).toBeUndefined();
});

test.for([
  ['of_add("2")', "n_base.sru", "of_add (string as_more);"],
  ["of_add(5)", "n_base.sru", "of_add (long al_more);"],
  ["il_count", "n_base.sru", "il_count\n"],
  ["constructor;call", "n_base.sru", "constructor;"],
  ["constructor;of_add", "n_base.sru", "constructor;"],
  ["n_middle\nend type\nglobal", "n_middle.sru", "n_middle from n_base\nend type\nglobal"],
  ["ll_sum + ", "n_order.sru", "ll_sum\n"],
  ["al_items > ", "n_order.sru", "al_items);"],
])("the definition of %j is in %s", async ([use, name, declaration]) => {
  const { uri, range } = await client.sendRequest("textDocument/definition", at(use));
  expect(path.basename(uri)).toBe(name);
  expect(range.start).toEqual(positionOf(readFileSync(fileURLToPath(uri), "utf8"), declaration));
});

test("a definition in a binary library opens as a copy, which knows its project", async () => {
  const entries = ["n_base", "n_middle"].map((name) => ({
    name: `${name}.sru`,
    source: shop[`libs/base.pbl/${name}.sru`],
  }));
  writeInto(cwd, {
    "binary/shop.pbt": targetFile("app.pbl;base.pbl"),
    "binary/base.pbl": buildLibrary(entries),
    [`binary/${order}`]: shop[order],
  });
  const follow = async (uri: string, use: string) => {
    const text = readFileSync(fileURLToPath(uri), "utf8");
    await open(uri, text);
    const params = { textDocument: { uri }, position: positionOf(text, use) };
    return (await client.sendRequest("textDocument/definition", params)).uri;
  };
  const middle = await follow(uriOf(`binary/${order}`), "n_middle\nend type\nglobal");
  const top = await follow(middle, "n_base\nend type\nglobal");
  expect(readFileSync(fileURLToPath(top), "utf8")).toBe(shop[base]);
});

test("document symbols nest scripts under their type", async () => {
  const [type, ...others] = await client.sendRequest("textDocument/documentSymbol", {
    textDocument,
  });
  expect([type.name, type.detail, others]).toEqual(["n_order", "from n_middle", []]);
  expect(type.children.map(({ name, detail }) => name + detail)).toEqual([
    "of_total(long) long",
    "constructor()",
  ]);
  expect(type.range.end).toEqual(type.children[1].range.end);
});

test("pb2ts/preview gives the module, a script or a range", async () => {
  const preview = (part: object) => client.sendRequest("pb2ts/preview", { textDocument, ...part });
  expect((await preview({})).text).toContain("export class n_order extends n_middle");
  expect((await preview({ script: "constructor" })).text).toMatch(/^override [^]*of_add\(5\)/);
  const { position: start } = at("ll_sum = ");
  const range = { start, end: { line: start.line + 1, character: 0 } };
  expect((await preview({ range })).text).toBe('ll_sum = this.of_add_string("2");\n');
  await expect(preview({ script: "of_none" })).rejects.toThrow("has no script of_none");
});

test("a document that was never saved is a script", async () => {
  await open("untitled:Untitled-1", "long ll_a\nll_a = ll_b\n");
  await codesBecome("untitled:Untitled-1", ["PB3002"]);
});

test("references follow the overload, across objects, strings and DYNAMIC calls", async () => {
  const uri = uriOf("app.pbl/n_user.sru");
  const script = `n_order ln, ln_other
ln = create using "n_order" // "n_order"
ln.of_add(1)
ln.of_add("1")
ln.dynamic of_add(2)`;
  const text = userObject("n_user", `event constructor;${script}\nend event`);
  await open(uri, text);
  const uses = async (at: string, includeDeclaration = false) => {
    const params = {
      textDocument: { uri },
      position: positionOf(text, at),
      context: { includeDeclaration },
    };
    const found = await client.sendRequest("textDocument/references", params);
    return found.map((each) => {
      const whole = each.uri === uri ? text : readFileSync(fileURLToPath(each.uri), "utf8");
      const { line, character } = each.range.start;
      return `${path.basename(each.uri, ".sru")} ${whole.split("\n")[line].slice(character, character + 13)}`;
    });
  };
  expect(await uses("of_add(1)")).toEqual([
    "n_base of_add(Long(a",
    "n_order of_add(5)",
    "n_user of_add(1)",
    "n_user of_add(2)",
  ]);
  expect((await uses("of_add(1)", true))[0]).toBe("n_base of_add (long ");
  expect(await uses("ln_other", true)).toEqual(["n_user ln_other"]);
  expect((await uses("n_order ln")).filter((each) => each.startsWith("n_user"))).toEqual([
    "n_user n_order ln, l",
    'n_user n_order" // "',
  ]);
  await client.sendNotification("textDocument/didClose", { textDocument: { uri } });
});

test("workspace symbols put the closest name first, even with no document open", async () => {
  expect(beforeOpening).toEqual(["n_order.of_total"]);
  expect((await symbols("N_BASE"))[0]).toBe("base.n_base");
  expect(new Set(await symbols("ofadd"))).toEqual(new Set(["n_base.of_add"]));
});

test("the server keeps to the protocol's order, and ends with status 0 after shutdown", async () => {
  expect([early, published.has("untitled:Early")]).toEqual([-32002, false]);
  const again = client.sendRequest("initialize", {
    processId: null,
    rootUri: null,
    capabilities: {},
  });
  await expect(again).rejects.toMatchObject({ code: -32600 });
  await client.sendRequest("shutdown");
  await expect(symbols("n_base")).rejects.toMatchObject({ code: -32600 });
  const exit = once(server, "exit");
  await client.sendNotification("exit");
  expect((await exit)[0]).toBe(0);
});
