import { once } from "node:events";
import { mkdtempSync, rmSync } from "node:fs";
import { createServer, type Server } from "node:http";
import { type AddressInfo, isIPv6 } from "node:net";
import { tmpdir } from "node:os";
import path from "node:path";
import type { Application } from "./application/application.js";
import { answer } from "./http/answers.js";
import { Routes } from "./http/routes.js";
import { jsonLog, type Log } from "./records/log.js";
import { Metrics } from "./records/metrics.js";
import { Sessions } from "./sessions/sessions.js";
import type { ServerSettings } from "./settings/schema.js";
import { UsageError } from "./settings/usage-error.js";
import { proxyHeader } from "./sign-in/proxy-header.js";
import type { SignIn } from "./sign-in/sign-in.js";
import { visitors } from "./sign-in/visitors.js";

/** Serves one application. */
export class ApplicationServer {
  /** For this server's use alone. It is deleted when the server ends, however that happens. */
  readonly scratchFolder = mkdtempSync(path.join(tmpdir(), "pb2ts-serve-"));
  readonly #metrics = new Metrics();
  readonly #sessions: Sessions;
  readonly #listeners: Server[] = [];
  #routes: Routes | undefined;
  #title = "";

  constructor(
    readonly settings: ServerSettings,
    private readonly log: Log = jsonLog((line) => process.stderr.write(line)),
  ) {
    const { scratchFolder } = this;
    this.#sessions = new Sessions({ settings, log, metrics: this.#metrics, scratchFolder });
  }

  /** Serves this application from now on. Pages that show the one before load themselves again. */
  use(application: Application): void {
    this.#title = application.name;
    this.#sessions.use(application);
  }

  /** Returns the address of the page. */
  async listen(): Promise<string> {
    const { host, port, metricsPort, maxPrograms } = this.settings;
    const signIn = await signInFor(this.settings, this.log);
    const routes = new Routes(this.settings, signIn, this.#sessions, () => this.#title);
    this.#routes = routes;
    // An upload on a slow line takes longer than the usual five minutes.
    const server = createServer({ requestTimeout: 3_600_000 }, (request, response) => {
      routes.request(request, response).catch((error: unknown) => {
        this.log("error", "request-failed", { text: String(error) });
        if (response.headersSent) response.destroy();
        else answer(response, 500, "The server met an error.");
      });
    });
    server.on("upgrade", (request, socket, head) => routes.upgrade(request, socket, head));
    // Longer than proxies keep a connection, so that none is closed under a request.
    server.keepAliveTimeout = 65_000;
    server.maxConnections = 1000 + 10 * maxPrograms;
    if (metricsPort !== undefined) {
      this.log("info", "metrics", { port: await this.#open(this.#metricsServer(), metricsPort) });
    }
    return `http://${isIPv6(host) ? `[${host}]` : host}:${await this.#open(server, port)}/`;
  }

  /** Admits nobody new, lets the rest finish for as long as the settings allow, and closes. */
  async drain(): Promise<void> {
    this.log("info", "draining", { seconds: this.settings.drainSeconds });
    await this.#sessions.drain(this.settings.drainSeconds);
    await this.close();
  }

  /** Ends every program at once. */
  async close(): Promise<void> {
    for (const listener of this.#listeners) listener.close();
    await this.#sessions.close();
    this.#routes?.close();
    for (const listener of this.#listeners) listener.closeAllConnections();
    rmSync(this.scratchFolder, { recursive: true, force: true, maxRetries: 5 });
  }

  /** Metrics have a port of their own, which a proxy does not pass on. */
  #metricsServer(): Server {
    const { registry } = this.#metrics;
    this.#metrics.includeProcess();
    return createServer((request, response) => {
      if (request.url !== "/metrics") return answer(response, 404, "There is nothing here.");
      registry.metrics().then(
        (text) => response.writeHead(200, { "Content-Type": registry.contentType }).end(text),
        () => response.destroy(),
      );
    });
  }

  async #open(server: Server, port: number): Promise<number> {
    const { host } = this.settings;
    try {
      await once(server.listen(port, host), "listening");
    } catch (error) {
      const { code } = error as NodeJS.ErrnoException;
      const cause = code === "EADDRINUSE" ? "the port is in use. Choose another" : code;
      throw new UsageError(`Cannot listen on ${host}, port ${port}: ${cause}.`);
    }
    server.on("error", (error) => this.log("error", "accept-failed", { text: String(error) }));
    this.#listeners.push(server);
    return (server.address() as AddressInfo).port;
  }
}

async function signInFor(settings: ServerSettings, log: Log): Promise<SignIn> {
  if (settings.signIn === "off") return visitors(settings);
  if (settings.signIn === "proxy") return proxyHeader(settings);
  const { OpenIdConnect } = await import("./sign-in/openid-connect.js");
  return new OpenIdConnect(settings, log);
}
