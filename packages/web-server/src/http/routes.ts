import { type IncomingMessage, type ServerResponse, STATUS_CODES } from "node:http";
import type { Duplex } from "node:stream";
import { WebSocketServer } from "ws";
import type { Sessions } from "../sessions/sessions.js";
import type { ServerSettings } from "../settings/schema.js";
import type { SignIn, User } from "../sign-in/sign-in.js";
import { answer, redirect, setUsualHeaders } from "./answers.js";
import { CustomFiles } from "./custom-files.js";
import { sendPublished } from "./downloads.js";
import { PageFiles } from "./page-files.js";
import { Site } from "./site.js";
import { Uploads } from "./uploads.js";

const programPath = /^\/programs\/(\w+)\/(?:files\/([\w.]+)|uploads)\/([^/]*)$/;

/** Everything that a browser can ask for, and who may. */
export class Routes {
  readonly #site: Site;
  readonly #page = new PageFiles();
  readonly #custom: CustomFiles;
  readonly #uploads: Uploads;
  readonly #sockets: WebSocketServer;

  constructor(
    settings: ServerSettings,
    private readonly signIn: SignIn,
    private readonly sessions: Sessions,
    private readonly title: () => string,
  ) {
    this.#site = new Site(settings);
    this.#custom = new CustomFiles(settings.pageFolder);
    this.#uploads = new Uploads(settings);
    const maxPayload = settings.messageKilobytes * 1024;
    this.#sockets = new WebSocketServer({ noServer: true, maxPayload });
  }

  async request(request: IncomingMessage, response: ServerResponse): Promise<void> {
    setUsualHeaders(response);
    const path = this.#site.pathOf(request);
    // A load balancer asks these under any name, and they tell nothing.
    if (path === "/healthz") return answer(response, 200, "ok");
    if (path === "/readyz") {
      return this.sessions.isDraining
        ? answer(response, 503, "draining")
        : answer(response, 200, "ok");
    }
    if (!this.#site.knowsHost(request)) {
      return answer(response, 421, 'This server is not known by that name. Set "publicUrl".');
    }
    const reads = request.method === "GET" || request.method === "HEAD";
    if (!reads && request.method !== "PUT") return answer(response, 405, "Not allowed.");
    if (!reads && !this.#site.knowsOrigin(request)) return answer(response, 403, "Not allowed.");

    const user = this.signIn.userOf(request);
    if (reads && path === "") return redirect(response, this.#site.home);
    if (reads && path === "/") return this.#sendPage(user, response);
    if (reads && path === "/sign-in" && this.signIn.complete) {
      return this.signIn.complete(request, response);
    }
    if (!user) return answer(response, 401, "You are not signed in.");
    if (reads && path === "/signed-in") return answer(response, 200, "ok");
    if (reads && path === "/sign-out") return this.#signOut(user, request, response);
    if (reads && (await this.#page.send(path, request, response))) return;
    const custom = /^\/custom\/(.+)/.exec(path)?.[1];
    if (reads && custom && (await this.#custom.send(decoded(custom), response))) return;

    const [, id = "", published, encodedName = ""] = programPath.exec(path) ?? [];
    const session = this.sessions.find(user, id);
    const name = decoded(encodedName);
    if (session && reads && published) return sendPublished(session, published, name, response);
    if (session && !session.ended && !reads && !published) {
      return this.#uploads.receive(session, name, request, response);
    }
    answer(response, 404, "There is nothing here.");
  }

  upgrade(request: IncomingMessage, socket: Duplex, head: Buffer): void {
    const refuse = (status: number): void => {
      socket.on("error", () => undefined).once("finish", () => socket.destroy());
      socket.end(`HTTP/1.1 ${status} ${STATUS_CODES[status]}\r\nConnection: close\r\n\r\n`);
    };
    if (!this.#site.knowsHost(request)) return refuse(421);
    if (!this.#site.knowsOrigin(request)) return refuse(403);
    if (this.#site.pathOf(request) !== "/socket") return refuse(404);
    const user = this.signIn.userOf(request);
    if (!user) return refuse(401);
    this.#sockets.handleUpgrade(request, socket, head, (page) => this.sessions.accept(user, page));
  }

  close(): void {
    for (const socket of this.#sockets.clients) socket.terminate();
  }

  async #sendPage(known: User | undefined, response: ServerResponse): Promise<void> {
    // A load balancer takes this answer as its cue to try another server.
    if (this.sessions.refusal() && !(known && this.sessions.hasProgramOf(known))) {
      response.setHeader("Retry-After", 10).setHeader("Refresh", 10);
      return answer(
        response,
        503,
        "The server cannot take more users now. This page will try again.",
      );
    }
    if (known ?? (await this.signIn.welcome(response)))
      this.#page.sendPage(response, this.title(), this.#custom.tags());
  }

  #signOut(user: User, { headers }: IncomingMessage, response: ServerResponse): void {
    // Signing out discards unsaved work, so a link on another site must not do it.
    const isForeign = /^(cross|same)-site$/.test(String(headers["sec-fetch-site"]));
    if (!this.signIn.signOut || isForeign) return answer(response, 404, "There is nothing here.");
    this.sessions.end("signed-out", user);
    this.signIn.signOut(response);
    answer(response, 200, "You have signed out.");
  }
}

function decoded(part: string): string {
  try {
    return decodeURIComponent(part);
  } catch {
    return "";
  }
}
