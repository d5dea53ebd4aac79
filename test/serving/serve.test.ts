import { once } from "node:events";
import { existsSync, readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { get } from "node:http";
import path from "node:path";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { WebSocket } from "ws";
import { Dice, seed } from "../language/dice.js";
import { scratchFolder } from "../support/index.js";
import { ProtocolUser, typing } from "../support/protocol-user.js";
import { type Served, startServe } from "../support/serving.js";
import { command, probe, resultOf } from "./probe.js";

const sources = scratchFolder({ ...probe, "page/theme.css": "", "outside.css": "" });
const cwd = scratchFolder({ "secret.txt": "The server's own" });
let server: Served;
let ann: ProtocolUser;
let bob: ProtocolUser;

const signedIn = (name: string) => ProtocolUser.arrive(server.url, { "x-forwarded-user": name });
const folderOf = (user: string): string =>
  String(server.log.find((line) => line.event === "program-started" && line.user === user)?.folder);

beforeAll(async () => {
  const env = {
    PB2TS_SIGN_IN: "proxy",
    PB2TS_PROXY_ADDRESSES: "127.0.0.1",
    PB2TS_COOKIE_SECRET: "kept from programs",
    PB2TS_LOG_ERROR_TEXT: "false",
    PB2TS_MESSAGE_KILOBYTES: "64",
    PB2TS_MESSAGES_PER_SECOND: "500",
    PB2TS_UPLOAD_MEGABYTES: "0.01",
    PB2TS_MAX_PROGRAMS: "3",
    PB2TS_METRICS_PORT: "0",
    PB2TS_SPARES: "0",
  };
  server = await startServe([sources], { cwd, env });
  [ann, bob] = await Promise.all([signedIn("ann"), signedIn("bob")]);
});
afterAll(() => server.stop());

function statusOf(at: string, headers: Record<string, string>): Promise<number | undefined> {
  return new Promise((resolve) => {
    get(server.url, { path: at, headers }, (response) => resolve(response.resume().statusCode));
  });
}

async function socketRefusal(headers: Record<string, string>): Promise<string> {
  const socket = new WebSocket(`${server.url}socket`, { headers });
  return String((await once(socket, "error"))[0]);
}

describe("who may come in", () => {
  test("sign-in guards the page, its files and the socket, but not the health checks", async () => {
    const html = await (await ann.fetch("")).text();
    expect(html).toContain('href="custom/theme.css"');
    const script = /src="([^"]+)"/.exec(html)?.[1] ?? "";
    for (const at of ["/", `/${script}`, "/fonts/Arimo_400Regular.ttf", "/custom/theme.css"]) {
      expect([at, await statusOf(at, {}), await statusOf(at, ann.headers)]).toEqual([at, 401, 200]);
    }
    expect(await socketRefusal({ origin: new URL(server.url).origin })).toContain("401");
    expect([await statusOf("/healthz", {}), await statusOf("/readyz", {})]).toEqual([200, 200]);
  });

  test("another site's Origin or Host is refused", async () => {
    const host = "elsewhere.example";
    expect(await socketRefusal({ ...ann.headers, origin: `http://${host}` })).toContain("403");
    expect(await socketRefusal(ann.headers)).toContain("403");
    expect(await socketRefusal({ ...ann.headers, host, origin: `http://${host}` })).toContain(
      "421",
    );
    expect(await statusOf("/", { ...ann.headers, host })).toBe(421);
    const upload = { method: "PUT", body: "x", headers: ann.headers };
    expect((await ann.fetch(`programs/${ann.session}/uploads/a.txt`, upload)).status).toBe(403);
  });

  test("nothing but the page's files is served", async () => {
    const files = `/programs/${ann.session}/files`;
    for (const at of [
      "/probe.ini",
      "/custom/..%2Foutside.css",
      "/../package.json",
      "/%2e%2e/lib/index.js",
      `${files}/../x`,
    ]) {
      expect([at, await statusOf(at, ann.headers)]).toEqual([at, 404]);
    }
  });

  test("scripts know who the user is, and not the server's secrets", async () => {
    expect(await command(ann, "variable PB2TS_USER")).toBe("ann");
    expect(await command(ann, "variable PB2TS_COOKIE_SECRET")).toBe("unset");
  });
});

describe("a user's files", () => {
  test("lie over the application's, which never change", async () => {
    expect(await command(ann, "read welcome.txt")).toBe("Welcome");
    await command(ann, "write welcome.txt");
    expect(await command(ann, "read welcome.txt")).toBe("Welcomewritten");
    expect(await command(ann, "ini red")).toBe("red");
    expect(await command(ann, "registry Ann")).toBe("Ann");

    expect(await command(bob, "read welcome.txt")).toBe("Welcome");
    expect(await command(bob, "ini")).toBe("green");
    expect(await command(bob, "registry")).toBe("");
    expect(readFileSync(path.join(sources, "probe.ini"), "utf8")).toBe(probe["probe.ini"]);
  });

  test("can stand for a drive", async () => {
    await command(ann, "write D:\\note.txt");
    expect(await command(ann, "read d:\\NOTE.TXT")).toBe("written");
    expect(await command(bob, "read D:\\note.txt")).toBe("unreadable");
  });

  test("are all that a script reaches", async () => {
    const annsFile = path.join(folderOf("ann"), "welcome.txt");
    symlinkSync(cwd, path.join(folderOf("bob"), "link"), "junction");
    const outside = [
      annsFile,
      path.relative(folderOf("bob"), annsFile).replaceAll("/", "\\"),
      path.join(cwd, "secret.txt"),
      "link/secret.txt",
      `C:\\..\\..\\..\\..\\..\\..${path.join(cwd, "secret.txt")}`,
    ];
    for (const name of outside) {
      expect([name, await command(bob, `read ${name}`)]).toEqual([name, "unreadable"]);
    }
    expect(await command(bob, `write ${path.join(sources, "new.txt")}`)).toBe("-1");
    expect(existsSync(path.join(sources, "new.txt"))).toBe(false);
    expect(await command(bob, `run "${process.execPath}" --version`)).toBe("-1");
    await expect
      .poll(() => server.log)
      .toContainEqual(expect.objectContaining({ event: "program-refused", script: "clicked" }));
  });

  test("come in as uploads, up to a limit", async () => {
    const upload = (user: ProtocolUser, name: string, size: number) =>
      user.fetch(`programs/${ann.session}/uploads/${encodeURIComponent(name)}`, {
        method: "PUT",
        body: new Uint8Array(size),
      });
    const tooLarge = await upload(ann, "large.bin", 11_000);
    expect([tooLarge.status, await tooLarge.text()]).toEqual([
      413,
      "large.bin is larger than 0.01 MB.",
    ]);
    expect((await upload(ann, "a/..", 1)).status).toBe(400);
    expect((await upload(bob, "mine.txt", 1)).status).toBe(404);

    const name = await (await upload(ann, "..\\../Zoë: form.png", 5000)).text();
    await ann.act(...typing("choose\n"));
    await ann.act({ kind: "answer", dialog: ann.screen.dialog?.id ?? 0, values: [name] });
    expect(resultOf(ann)).toBe("Zoë_ form.png 5000");
  });

  test("go out as attachments, to that user alone", async () => {
    await ann.act(...typing("export <script>\n"));
    await ann.act({ kind: "answer", dialog: ann.screen.dialog?.id ?? 0, values: ["ré'sumé.html"] });
    const [download] = ann.effects.flatMap((each) => (each.kind === "download" ? each.url : []));
    const response = await ann.fetch(download ?? "");
    expect(Object.fromEntries(response.headers)).toMatchObject({
      "content-type": "application/octet-stream",
      "content-disposition": "attachment; filename*=UTF-8''r%C3%A9%27sum%C3%A9.html",
    });
    expect(await response.text()).toBe("<script>");
    expect((await bob.fetch(download ?? "")).status).toBe(404);
  });
});

describe("a session", () => {
  test("is out of another user's reach", async () => {
    expect((await bob.newTab(ann.session).connect({ takeOver: true })).closed).toBe("gone");
    expect(ann.closed).toBeUndefined();
  });

  test("moves to a second tab only when asked, and the first is told", async () => {
    await ann.act(...typing("add half-ty"));
    const second = await ann.newTab(ann.session).connect();
    expect([second.closed, ann.closed]).toEqual(["in-use", undefined]);

    await second.connect({ takeOver: true });
    await ann.until(() => ann.closed);
    expect(ann.closed).toBe("taken");
    ann = second;
    expect(await command(ann, "ped")).toBe("half-typed;");
  });

  test("applies each input once, wherever the line is cut", async () => {
    const random = new Dice(seed);
    const words = Array.from({ length: 40 }, (_, n) => `w${n}`);
    for (const input of typing(words.map((word) => `add ${word}\n`).join(""))) {
      bob.send(input);
      if (random.below(4) === 0) await new Promise(setImmediate);
      if (random.below(8) === 0) bob.cut();
      if (!bob.socket && random.below(3) === 0) await bob.connect();
    }
    await bob.connect();
    expect(resultOf(bob)).toBe(`${words.join(";")};`);
  });

  test("outlives malformed, impossible, oversized and too many messages", async () => {
    const closedBy = async (...messages: (string | Buffer)[]): Promise<string | undefined> => {
      for (const message of messages) ann.socket?.send(message);
      await ann.until(() => ann.closed);
      const { closed } = ann;
      await expect
        .poll(async () => (await ann.connect()).closed, { timeout: 20_000 })
        .toBeUndefined();
      return closed;
    };
    expect(await closedBy("{")).toBe("malformed");
    expect(await closedBy(Buffer.from("{}"))).toBe("malformed");
    expect(await closedBy(JSON.stringify({ type: "x".repeat(70_000) }))).toBe("lost");
    expect(await closedBy(...Array<string>(20).fill(`{"a":"${"x".repeat(60_000)}"}`))).toBe(
      "too-fast",
    );

    ann.socket?.send(
      `{"type":\n"input","first":-1,"inputs":${"[".repeat(2000)}${"]".repeat(2000)}}`,
    );
    ann.send({ kind: "focus", target: 999 }, { kind: "key", key: Number.NaN });
    expect(await command(ann, "add still")).toBe("half-typed;still;");
    expect(bob.closed).toBeUndefined();
  });

  test("is refused at once when the server is full", async () => {
    const third = await bob.newTab().connect();
    expect((await bob.newTab().connect()).closed).toBe("full");
    await expect(signedIn("cy")).rejects.toThrow(/^503: The server cannot take more users/);
    await third.act(...typing("halt\n"));
    await third.until(() => third.closed);
    expect([third.closed, third.end]).toEqual(["finished", { type: "end" }]);
  });
});

test("an uncaught error is plain to the user, and logged with its place but not with typed text", async () => {
  await ann.act(...typing("throw hunter2\n"));
  await ann.until(() => ann.closed);
  await expect
    .poll(() => server.log.filter(({ event }) => event === "script-error"))
    .toHaveLength(1);
  const logged = server.log.find(({ event }) => event === "script-error");
  const line = (probe["w_probe.srw"] ?? "")
    .split("event clicked;")[1]
    ?.split("\n")
    .indexOf("\t\tlre_own = create RuntimeError");
  expect(logged).toMatchObject({
    user: "ann",
    window: "w_probe",
    during: "cb_do.clicked",
    script: "clicked",
    line: (line ?? 0) + 1,
  });
  expect(ann.end?.error).toBe(
    `The application met an error and has stopped. If you ask for help, quote ${String(logged?.reference)}.`,
  );
  expect(JSON.stringify(server.log)).not.toMatch(/hunter2|half-ty|secret\.txt/);
});

test("a user who comes back finds their INI file and Registry", async () => {
  writeFileSync(path.join(sources, "probe.ini"), "[look]\ncolor=blue");
  const again = await signedIn("ann");
  expect([await command(again, "ini"), await command(again, "registry")]).toEqual(["red", "Ann"]);
  expect(await command(bob, "ini")).toBe("blue");
});

test("metrics are on a port of their own", async () => {
  const port = Number(server.log.find(({ event }) => event === "metrics")?.port);
  const text = await (await fetch(`http://127.0.0.1:${port}/metrics`)).text();
  expect(text).toMatch(/^pb2ts_programs 2$/m);
  expect(text).toMatch(/^pb2ts_script_errors_total 1$/m);
  expect(text).toMatch(/^pb2ts_refusals_total\{reason="too-large"\} 1$/m);
  expect(await statusOf("/metrics", bob.headers)).toBe(404);
});
