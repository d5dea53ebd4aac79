// The documents that a program gives a WebBrowser itself, as text or as a file.
import { readFileSync, statSync } from "node:fs";
import { win32 } from "node:path";
import { shippedPath } from "@pb2ts/runtime-system";

/** The most that a document and the files beside it that it names may come to. */
const mostBytes = 50 * 2 ** 20;

const mediaTypes: Readonly<Record<string, string>> = {
  ".css": "text/css",
  ".gif": "image/gif",
  ".jpeg": "image/jpeg",
  ".jpg": "image/jpeg",
  ".js": "text/javascript",
  ".png": "image/png",
  ".svg": "image/svg+xml",
};

/**
 * Runs first in the document. `window.webBrowser` and `window.chrome.webview` pass calls out through
 * the page, and the page passes the program's requests in.
 */
const bridge = `<script>(() => {
const tell = (...args) => parent.postMessage(args, "*");
const webview = new EventTarget();
webview.postMessage = (data) =>
  tell("message", typeof data === "string" ? data : JSON.stringify(data), typeof data !== "string");
(window.chrome ??= {}).webview = webview;
window.webBrowser = new Proxy({}, { get: (_, name) => (text) => tell("call", String(name), String(text ?? "")) });
const typed = (value) => ({
  type: value === null || value === undefined ? "null" : Array.isArray(value) ? "array"
    : value instanceof Date ? "date" : { boolean: "bool", number: "double" }[typeof value] ?? typeof value,
  value,
});
addEventListener("message", (event) => {
  if (event.source !== parent) return;
  const { number, kind, text } = event.data;
  try {
    const value = kind === "evaluate" ? (0, eval)(text) : 
      webview.dispatchEvent(new MessageEvent("message", { data: kind === "json" ? JSON.parse(text) : text }));
    tell("result", number, JSON.stringify(typed(value)), "");
  } catch (error) {
    tell("result", number, "", JSON.stringify({ type: "error", value: String(error) }));
  }
});
addEventListener("load", () => tell("title", document.title));
})()</script>`;

/** The document with the bridge in it, after any doctype, as UTF-8. */
export function bridged(html: string): Uint8Array {
  const [doctype = ""] = /^\s*<!doctype[^>]*>/i.exec(html) ?? [];
  return Buffer.from(`\ufeff${doctype}${bridge}${html.slice(doctype.length)}`);
}

/** An HTML file, with the scripts, styles and pictures that it names beside it written into it. */
export function documentInFile(address: string): string | undefined {
  const name = address
    .replace(/^file:\/{2,3}(?=[a-z]:)|^file:\/\//i, "")
    .replace(/[?#].*/, "")
    .replaceAll("%20", " ");
  let room = mostBytes;
  const read = (file: string): Buffer | undefined => {
    const path = shippedPath(file);
    const stats = path === undefined ? undefined : statSync(path, { throwIfNoEntry: false });
    return path && stats?.isFile() && (room -= stats.size) >= 0 ? readFileSync(path) : undefined;
  };
  const bytes = read(name);
  const html = bytes && new TextDecoder(bytes[0] === 0xff ? "utf-16le" : "utf-8").decode(bytes);
  return html?.replace(
    /\b(src|href)\s*=\s*(["'])([^"':]+)\2/gi,
    (whole, key: string, _, file: string) => {
      const type = mediaTypes[win32.extname(file).toLowerCase()];
      const data = type ? read(win32.join(win32.dirname(name), file)) : undefined;
      return data ? `${key}="data:${type};base64,${data.toString("base64")}"` : whole;
    },
  );
}
