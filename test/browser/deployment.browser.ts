// Runs the folder that `npm run build` writes, behind the proxies of docs/deploying.
import { spawn } from "node:child_process";
import { generateKeyPairSync } from "node:crypto";
import { once } from "node:events";
import { readFileSync, rmSync, symlinkSync } from "node:fs";
import { connect } from "node:net";
import path from "node:path";
import type { Browser, BrowserContextOptions, Page } from "playwright-core";
import { afterAll, beforeAll, expect, onTestFinished, test } from "vitest";
import { startIdentityProvider } from "../serving/identity-provider.js";
import { freePort } from "../serving/network.js";
import { probe } from "../serving/probe.js";
import { node, pb2ts, root, scratchFolder, writeInto } from "../support/index.js";
import { type Served, startServer } from "../support/serving.js";
import { selfSigned } from "../system/self-signed.js";
import { launchChromium } from "./chromium.js";
import { expectResult } from "./probe-page.js";

const deployment = scratchFolder();
let browser: Browser;

beforeAll(async () => {
  const cwd = scratchFolder();
  const project = path.join(cwd, "probe");
  const converted = await pb2ts([
    "convert",
    scratchFolder(probe),
    "--out",
    project,
    "--no-type-check",
  ]);
  expect(converted).toMatchObject({ status: 0 });
  // In place of npm install, which .ci/try-install does.
  writeInto(project, { "node_modules/.keep": "", "pb2ts.server.json": '{ "spares": 0 }' });
  symlinkSync(
    path.join(project, "runtime"),
    path.join(project, "node_modules", "@pb2ts"),
    "junction",
  );
  symlinkSync(path.join(root, "node_modules"), path.join(cwd, "node_modules"), "junction");
  const { scripts } = JSON.parse(readFileSync(path.join(project, "package.json"), "utf8"));
  const build = [...String(scripts.build).split(" ").slice(1), "--out", deployment];
  expect(await node(build, { cwd: project })).toMatchObject({ status: 0, stderr: "" });
  rmSync(cwd, { recursive: true });
  browser = await launchChromium();
});
afterAll(() => browser?.close());

async function start(settings: Record<string, string>): Promise<Served> {
  const cwd = scratchFolder();
  const env = { PB2TS_PORT: "0", PB2TS_DATA_FOLDER: cwd, ...settings };
  const server = await startServer([path.join(deployment, "server.js")], { cwd, env });
  onTestFinished(() => server.stop());
  return server;
}

async function open(url: string, options?: BrowserContextOptions): Promise<Page> {
  const page = await browser.newPage({ ignoreHTTPSErrors: true, ...options });
  onTestFinished(() => page.close());
  await page.goto(url);
  return page;
}

/** A folder with one of the manual's examples, made to fit this machine, and a certificate. */
function example(name: string, changes: Record<string, string>): string {
  const keys = generateKeyPairSync("ec", { namedCurve: "P-256" });
  const key = keys.privateKey.export({ type: "pkcs8", format: "pem" }).toString();
  const folder = scratchFolder({ "site.pem": selfSigned(keys) + key });
  let text = readFileSync(path.join(root, "docs", "deploying", name), "utf8");
  const certificate = { "/etc/ssl/private/apps.example.com.pem": path.join(folder, "site.pem") };
  for (const [from, to] of Object.entries({ ...certificate, ...changes })) {
    expect(text).toContain(from);
    text = text.replaceAll(from, to);
  }
  writeInto(folder, { [name]: text });
  return folder;
}

async function startProxy(
  command: string,
  args: string[],
  cwd: string,
  port: number,
): Promise<void> {
  // Debian keeps both programs off an ordinary user's PATH.
  const env = { PATH: `${process.env.PATH}${path.delimiter}/usr/sbin` };
  const proxy = spawn(command, args, { cwd, env, stdio: ["ignore", "ignore", "pipe"] });
  let complaints = "";
  proxy.stderr.on("data", (text: Buffer) => (complaints += text.toString()));
  await once(proxy, "spawn");
  onTestFinished(() => void proxy.kill());
  await expect
    .poll(async () => {
      if (proxy.exitCode !== null) return complaints;
      const socket = connect(port, "127.0.0.1");
      return once(socket, "connect").then(() => void socket.destroy(), String);
    })
    .toBeUndefined();
}

test("it serves its own files, and knows the PowerScript of an error", async () => {
  const server = await start({});
  const page = await open(server.url);
  await expectResult(page, "read", "Welcome");
  await page.keyboard.type("fail\n");
  await page.getByText("The application met an error and has stopped.").waitFor();
  expect(server.log).toContainEqual(
    expect.objectContaining({
      event: "script-error",
      number: 2,
      trace: [expect.stringMatching(/^w_probe\.cb_do\.clicked, line \d+ \(w_probe\.srw:/)],
    }),
  );
});

test("users sign in with OpenID Connect, and keep their files", async () => {
  const port = await freePort();
  const url = `http://127.0.0.1:${port}/orders/`;
  const provider = await startIdentityProvider(url);
  onTestFinished(() => provider.server.close().closeAllConnections());
  const server = await start({ ...provider.environment, PB2TS_PORT: String(port) });
  const signIn = async (name: string): Promise<Page> => {
    const page = await open(url.slice(0, -1));
    await page.getByRole("textbox").fill(name);
    await page.keyboard.press("Enter");
    await page.waitForURL(url);
    return page;
  };

  const ann = await signIn("ann");
  await expectResult(ann, "variable PB2TS_USER", "ann");
  await expectResult(ann, "variable PB2TS_USER_EMAIL", "id-ann@example.com");
  await expectResult(ann, "variable PB2TS_OIDC_CLIENT_SECRET", "unset");
  await expectResult(ann, "ini red", "red");
  await expectResult(await signIn("bob"), "ini", "green");
  await expectResult(await signIn("ann"), "ini", "red");

  const script = (await ann.locator("script").getAttribute("src")) ?? "";
  for (const guarded of [script, "signed-in", "sign-in?code=made-up&state=made-up"]) {
    expect([guarded, (await fetch(url + guarded)).status]).toEqual([guarded, 401]);
  }

  // When the sign-in lapses, the work is there after the next.
  await ann.keyboard.type("add kept\n");
  await expectResult(ann, "add too", "kept;too;");
  await ann.context().clearCookies({ name: "pb2ts-user" });
  await ann.reload();
  await expectResult(ann, "add still", "kept;too;still;");

  await ann.goto(`${url}sign-out`);
  expect((await ann.request.get(`${url}signed-in`)).status()).toBe(401);
  await expect
    .poll(() => server.log)
    .toContainEqual(expect.objectContaining({ reason: "signed-out" }));
});

test("nginx adds TLS, a path prefix and the user's name", async () => {
  const port = await freePort();
  const url = `https://127.0.0.1:${port}/orders/`;
  const server = await start({
    PB2TS_PUBLIC_URL: url,
    PB2TS_SIGN_IN: "proxy",
    PB2TS_PROXY_ADDRESSES: "127.0.0.1",
  });
  const folder = example("nginx.conf", {
    "listen 443": `listen 127.0.0.1:${port}`,
    "http://127.0.0.1:8080": server.url.slice(0, -1),
    "/etc/nginx/orders.htpasswd": "users",
  });
  const buffers = ["client_body", "proxy", "fastcgi", "uwsgi", "scgi"];
  writeInto(folder, {
    users: "ann:{PLAIN}open\n",
    "main.conf": `daemon off; master_process off; pid nginx.pid; events {}
      http { access_log off; ${buffers.map((each) => `${each}_temp_path ${each};`).join(" ")} include nginx.conf; }`,
  });
  await startProxy("nginx", ["-p", folder, "-e", "stderr", "-c", "main.conf"], folder, port);

  const page = await open(url, {
    httpCredentials: { username: "ann", password: "open" },
    extraHTTPHeaders: { "X-Forwarded-User": "bob" },
  });
  await expectResult(page, "variable PB2TS_USER", "ann");
  await page.keyboard.type("choose\n");
  const file = { name: "form.png", mimeType: "image/png", buffer: Buffer.alloc(3000) };
  await page.locator("input[type=file]").setInputFiles(file);
  await page.getByText("form.png 3000").waitFor();
});

test("HAProxy shares users between two servers, and draining one disturbs nobody", async () => {
  const port = await freePort();
  const url = `https://127.0.0.1:${port}/orders/`;
  const [one, two] = [
    await start({ PB2TS_PUBLIC_URL: url, WHICH: "one" }),
    await start({ PB2TS_PUBLIC_URL: url, WHICH: "two" }),
  ];
  const folder = example("haproxy.cfg", {
    "bind :443": `bind 127.0.0.1:${port}`,
    "10.0.0.11:8080": new URL(one.url).host,
    "10.0.0.12:8080": new URL(two.url).host,
  });
  await startProxy("haproxy", ["-db", "-f", "haproxy.cfg"], folder, port);
  const arriveAt = async (which: string): Promise<Page> => {
    const page = await open(url);
    await expectResult(page, "variable WHICH", which);
    return page;
  };
  const [onOne, onTwo] = [await arriveAt("one"), await arriveAt("two")];
  await expectResult(onOne, "add a", "a;");
  await expectResult(onTwo, "add b", "b;");

  const exit = once(one.process, "exit");
  one.process.kill("SIGTERM");
  await onOne.getByText(/The server stops in/).waitFor();
  await arriveAt("two");
  await arriveAt("two");
  await onOne.reload();
  await expectResult(onOne, "add c", "a;c;");

  await onOne.keyboard.type("halt\n");
  await exit;
  await onOne.reload();
  await expectResult(onOne, "variable WHICH", "two");
  expect(await onTwo.getByRole("alert").count()).toBe(0);
  await expectResult(onTwo, "add d", "b;d;");
});
