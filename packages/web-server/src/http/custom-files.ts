import { existsSync } from "node:fs";
import { readFile, realpath } from "node:fs/promises";
import type { ServerResponse } from "node:http";
import path from "node:path";
import { mediaTypes } from "./answers.js";

/** What the page is told of, if the folder has it. */
const tags = {
  "theme.css": '<link rel="stylesheet" href="custom/theme.css">',
  "renderers.js": '<meta name="pb-renderers" content="custom/renderers.js">',
};

/** A team's own styles and renderers for the page. They are read anew each time. */
export class CustomFiles {
  constructor(private readonly folder: string) {}

  /** For the head of the page. */
  tags(): string {
    return Object.entries(tags)
      .filter(([name]) => existsSync(path.join(this.folder, name)))
      .map(([, tag]) => `${tag}\n`)
      .join("");
  }

  /** Returns false unless the folder itself holds the file, and it is of a kind that pages use. */
  async send(name: string, response: ServerResponse): Promise<boolean> {
    const type = mediaTypes[path.extname(name).toLowerCase()];
    const bytes = type && (await this.#read(name).catch(() => undefined));
    if (!bytes) return false;
    response.writeHead(200, { "Content-Type": type }).end(bytes);
    return true;
  }

  async #read(name: string): Promise<Buffer | undefined> {
    const folder = await realpath(this.folder);
    const file = await realpath(path.join(folder, name));
    return file.startsWith(folder + path.sep) ? readFile(file) : undefined;
  }
}
