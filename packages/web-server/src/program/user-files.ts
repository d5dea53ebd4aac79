import { createHash, randomBytes } from "node:crypto";
import * as fs from "node:fs";
import path from "node:path";
import { isFileOpen, readablePath } from "@pb2ts/runtime-system";
import type { UserFiles } from "@pb2ts/runtime-ui";
import {
  downloadsFolder,
  shownTypes,
  storedName,
  uploadsFolder,
} from "../application/file-names.js";
import type { Assignment } from "./frames.js";

/** Beyond this, what was published longest ago is deleted. */
const mostPublishedBytes = 1024 * 2 ** 20;
/** A script may write its file long after the dialog, but not after this many later ones. */
const mostWatchedFolders = 8;

type Download = ReturnType<UserFiles["takeDownloads"]>[number];

/** The files that pass between this program and its user. */
export class ServedFiles implements UserFiles {
  /** The size of each published file, oldest first. */
  readonly #published = new Map<string, number>();
  /** For each folder that a dialog gave out, how its files were when they were last sent. */
  readonly #watched = new Map<string, Map<string, string>>();
  #dialogs = 0;

  constructor(private readonly assignment: Assignment) {}

  publish(bytes: Uint8Array, mediaType: string, name?: string): string {
    const extension = Object.keys(shownTypes).find((each) => shownTypes[each] === mediaType);
    const digest = createHash("sha256").update(bytes).digest("hex").slice(0, 32);
    const id = `${digest}.${extension ?? "bin"}`;
    if (!this.#published.has(id)) fs.writeFileSync(this.#pathOf(id), bytes);
    return this.#register(id, bytes.length, name);
  }

  uploadedPath(name: string): string | undefined {
    if (storedName(name) !== name) return undefined;
    const file = path.join(this.assignment.userFolder, uploadsFolder, name);
    return fs.existsSync(file) ? file : undefined;
  }

  savePath(name: string): string | undefined {
    const stored = storedName(name);
    return stored && path.join(this.folder(), stored);
  }

  /** A new folder each time, since a script that finds a file there would ask, or append to it. */
  folder(): string {
    const { userFolder, session } = this.assignment;
    const folder = path.join(userFolder, downloadsFolder, session, String(++this.#dialogs));
    fs.mkdirSync(folder, { recursive: true });
    this.#watched.set(folder, new Map());
    for (const old of [...this.#watched.keys()].slice(0, -mostWatchedFolders)) {
      this.#watched.delete(old);
    }
    return folder;
  }

  takeDownloads(): Download[] {
    return [...this.#watched].flatMap(([folder, sent]) =>
      filesIn(folder).flatMap((file) => {
        const { mtimeMs, size } = fs.statSync(file);
        const version = `${mtimeMs} ${size}`;
        if (sent.get(file) === version || isFileOpen(file)) return [];
        sent.set(file, version);
        return [this.#download(file)];
      }),
    );
  }

  offer(name: string): Download | undefined {
    const file = readablePath(name);
    return fs.existsSync(file) && fs.statSync(file).isFile() ? this.#download(file) : undefined;
  }

  /** Publishes a copy, since the script may delete its file before the browser comes for it. */
  #download(file: string): Download {
    const [id, name] = [`${randomBytes(16).toString("hex")}.bin`, path.basename(file)];
    fs.copyFileSync(file, this.#pathOf(id));
    return { url: this.#register(id, fs.statSync(file).size, name), name };
  }

  #pathOf(id: string): string {
    return path.join(this.assignment.publishedFolder, id);
  }

  #register(id: string, size: number, name: string | undefined): string {
    this.#published.delete(id);
    let total = [...this.#published.values()].reduce((sum, each) => sum + each, size);
    for (const [old, oldSize] of this.#published) {
      if (total <= mostPublishedBytes) break;
      fs.rmSync(this.#pathOf(old), { force: true });
      this.#published.delete(old);
      total -= oldSize;
    }
    this.#published.set(id, size);
    const shown = storedName(name ?? "") ?? id;
    return `programs/${this.assignment.session}/files/${id}/${encodeURIComponent(shown)}`;
  }
}

function filesIn(folder: string): string[] {
  if (!fs.existsSync(folder)) return [];
  return fs
    .readdirSync(folder, { recursive: true, withFileTypes: true })
    .filter((entry) => entry.isFile())
    .map((entry) => path.join(entry.parentPath, entry.name));
}
