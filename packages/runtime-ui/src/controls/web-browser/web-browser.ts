import {
  invokeEvent,
  isValid,
  postCall,
  type Integer,
  type Long,
  type Ref,
} from "@pb2ts/runtime-core";
import { runUntil } from "../../application/event-loop.js";
import { startTimer, stopTimer } from "../../application/timers.js";
import { WebBrowserBase } from "../../generated/WebBrowser.base.js";
import { currentHost } from "../../host/current-host.js";
import { obstacleTo } from "../../input/reach.js";
import { afterConstructor } from "../../objects/containers.js";
import { command, userInput, type InputBehavior } from "../../objects/user-input.js";
import { flag, viewContent, type Content, type ViewContext } from "../../objects/view-content.js";
import type { BrowserView } from "../../protocol/index.js";
import { bridged, documentInFile } from "./own-documents.js";

interface Visit {
  readonly address: string;
  /** For a document of the program's own. */
  readonly document?: Uint8Array;
  /** Where the page finds that document. */
  url?: string | undefined;
}

type Request = BrowserView["requests"][number];
type Answer = (result: string, error: string) => void;

const webAddress = /^https?:\/\//i;
/** How many seconds EvaluateJavascriptSync waits. */
const patience = 10;
const longestHistory = 50;

/**
 * A sandboxed frame. Scripts can talk to a document that the program has given it, and a browser
 * keeps them from one of another site.
 */
export class WebBrowser extends WebBrowserBase {
  #history: Visit[] = [];
  #index = -1;
  #visit = 0;
  #zoom = 100;
  #lastRequest = 0;
  readonly #requests = new Map<number, { request: Request; answer: Answer | undefined }>();
  readonly #events = new Set<string>();

  get #current(): Visit | undefined {
    return this.#history[this.#index];
  }

  [afterConstructor](): void {
    if (this.defaultUrl && !this.#current) this.navigate(this.defaultUrl);
  }

  override [viewContent](context: ViewContext): Content<BrowserView> {
    const current = this.#current;
    if (current?.document) current.url ??= context.publish?.(current.document, "text/html");
    return {
      kind: "browser",
      url: current?.url,
      own: flag(current?.document),
      visit: this.#visit,
      zoom: this.#zoom / 100,
      popups: flag(this.popupWindow),
      requests: Array.from(this.#requests.values(), ({ request }) => request),
    };
  }

  override [userInput](): InputBehavior {
    const loaded = command(["number", "string"], (visit, title) => {
      if (visit !== this.#visit) return;
      if (title) this.onTitleTextChanged(title);
      this.onDOMContentLoaded();
      this.onNavigationProgressIndex(100);
      this.onNavigationCompleted(true, 200, "");
    });
    const result = command(["number", "string", "string"], (number, value, error) => {
      const { answer } = this.#requests.get(number) ?? {};
      this.#requests.delete(number);
      answer?.(value, error);
    });
    const call = command(["string", "string"], (event, argument) => {
      if (this.#events.has(event.toLowerCase())) invokeEvent(this, event, argument);
    });
    const message = command(["string", "boolean"], (text, json) =>
      this.onWebMessageReceived(this.getSource(), json, text),
    );
    return { commands: { loaded, result, call, message } };
  }

  override navigate(url: string | null): Integer | null {
    if (url === null) return null;
    const address = url.trim().replace(/^(?=www\.)/i, "https://");
    if (webAddress.test(address)) return this.#open({ address, url: address });
    const html = /^about:blank$/i.test(address) ? "" : documentInFile(address);
    if (html !== undefined) return this.#open({ address, document: bridged(html) });
    postCall(() => isValid(this) && this.onNavigationError(-6, "The file was not found.", address));
    return 1;
  }

  override navigateToString(html: string | null): Integer | null {
    return html === null ? null : this.#open({ address: "about:blank", document: bridged(html) });
  }

  /** The address that the program last went to. The user's own steps in another site are not known. */
  override getSource(): string {
    return this.#current?.address ?? "";
  }

  override goBack(): Integer {
    return this.#go(this.#index - 1);
  }

  override goForward(): Integer {
    return this.#go(this.#index + 1);
  }

  override refresh(): Integer {
    return this.#go(this.#index);
  }

  /** In percent, from 25 to 500. */
  override zoom(level: Long | null): Integer | null {
    if (level === null) return null;
    if (level < 25 || level > 500) return -1;
    this.#zoom = level;
    return 1;
  }

  override registerEvent(name: string | null): Integer | null {
    if (name === null) return null;
    this.#events.add(name.toLowerCase());
    return 1;
  }

  override unregisterEvent(name: string | null): Integer | null {
    return name === null ? null : this.#events.delete(name.toLowerCase()) ? 1 : -1;
  }

  override postStringWebMessage(text: string | null): Integer | null {
    return text === null ? null : this.#ask("string", text);
  }

  override postJsonWebMessage(json: string | null): Integer | null {
    return json === null ? null : this.#ask("json", json);
  }

  override evaluateJavascriptAsync(script: string | null): Integer | null {
    if (script === null) return null;
    return this.#ask("evaluate", script, (result, error) =>
      this.onEvaluateJavascriptFinished(error === "", result, error),
    );
  }

  /** Other events run while it waits for the page, as they do during Yield. */
  override evaluateJavascriptSync(
    script: string | null,
    result?: Ref<string>,
    error?: Ref<string>,
  ): Integer | null {
    if (script === null) return null;
    let code: Integer | undefined;
    const answer: Answer = (value, failure) => {
      if (code !== undefined) return;
      if (result) result.value = value;
      if (error) error.value = failure;
      code = failure ? -1 : 1;
    };
    if (obstacleTo(this) || this.#ask("evaluate", script, answer) !== 1) return -1;
    startTimer(this, patience, () => void (code ??= -1));
    runUntil(() => code !== undefined || !isValid(this), { modal: false });
    stopTimer(this);
    return code ?? -1;
  }

  #ask(kind: Request["kind"], text: string, answer?: Answer): Integer {
    if (!this.#current?.document || !currentHost().display) return -1;
    const number = ++this.#lastRequest;
    this.#requests.set(number, { request: { number, kind, text }, answer });
    return 1;
  }

  #open(visit: Visit): Integer {
    this.#history = [...this.#history.slice(0, this.#index + 1), visit].slice(-longestHistory);
    return this.#go(this.#history.length - 1);
  }

  #go(index: number): Integer {
    const visit = this.#history[index];
    if (!visit) return -1;
    this.#index = index;
    this.#visit++;
    this.#requests.clear();
    const [back, forward] = [index > 0, index < this.#history.length - 1];
    postCall(() => {
      if (isValid(this)) this.onNavigationStart(false, "", visit.address);
      if (isValid(this)) this.onAddressChange(visit.address, true);
      if (isValid(this)) this.onNavigationStateChanged(back, forward);
    });
    return 1;
  }
}
