import { createHash } from "node:crypto";
import { readdirSync, readFileSync } from "node:fs";
import { readFile } from "node:fs/promises";
import type { IncomingMessage, ServerResponse } from "node:http";
import path from "node:path";
import { fileURLToPath } from "node:url";
import { promisify } from "node:util";
import { gzip } from "node:zlib";
import { shippedFontFile, shippedStyles } from "@pb2ts/runtime-graphics";
import { keptForever, mediaTypes } from "./answers.js";

/** The build puts the page's bundle here, beside the server's own. */
const pageFolder = path.join(fileURLToPath(import.meta.url), "..", "..", "..", "page");

interface Loaded {
  readonly plain: Buffer;
  readonly packed: Buffer;
  readonly tag: string;
}

/** The page, its scripts and its fonts. Only the files listed here can be asked for. */
export class PageFiles {
  readonly #files = new Map<string, string>();
  readonly #loaded = new Map<string, Promise<Loaded>>();
  readonly #html = readFileSync(path.join(pageFolder, "index.html"), "utf8");

  constructor() {
    for (const name of readdirSync(pageFolder)) {
      if (path.extname(name) in mediaTypes)
        this.#files.set(`/${name}`, path.join(pageFolder, name));
    }
    for (const file of shippedStyles.map(shippedFontFile)) {
      this.#files.set(`/fonts/${path.basename(file)}`, file);
    }
  }

  sendPage(response: ServerResponse, title: string, furtherTags: string): void {
    const text = title.replace(/[&<>]/g, (mark) => `&#${mark.charCodeAt(0)};`);
    response
      .writeHead(200, { "Content-Type": "text/html; charset=utf-8" })
      .end(
        this.#html
          .replace("<body>", `${furtherTags}<body>`)
          .replace("<title>", () => `<title>${text}`),
      );
  }

  /** Returns false if there is no such file. */
  async send(at: string, { headers }: IncomingMessage, response: ServerResponse): Promise<boolean> {
    const file = this.#files.get(at);
    if (file === undefined) return false;
    const loading = this.#loaded.get(file) ?? load(file);
    this.#loaded.set(file, loading);
    const { plain, packed, tag } = await loading;
    // The name of a script holds a digest of it, and that of a font does not.
    const caching = file.endsWith(".ttf") ? "private, max-age=86400" : keptForever;
    response.setHeader("Cache-Control", caching).setHeader("ETag", tag);
    response.setHeader("Vary", "Accept-Encoding");
    if (headers["if-none-match"] === tag) response.writeHead(304).end();
    else {
      const mayPack = /\bgzip\b/.test(headers["accept-encoding"] ?? "");
      if (mayPack) response.setHeader("Content-Encoding", "gzip");
      response.setHeader("Content-Type", mediaTypes[path.extname(file)] ?? "");
      response.end(mayPack ? packed : plain);
    }
    return true;
  }
}

async function load(file: string): Promise<Loaded> {
  const plain = await readFile(file);
  const tag = `W/"${createHash("sha256").update(plain).digest("hex").slice(0, 16)}"`;
  return { plain, packed: await promisify(gzip)(plain), tag };
}
