import { randomBytes } from "node:crypto";
import { createWriteStream } from "node:fs";
import { mkdir, readdir, rename, rm, stat } from "node:fs/promises";
import type { IncomingMessage, ServerResponse } from "node:http";
import path from "node:path";
import { pipeline } from "node:stream/promises";
import { storedName, uploadsFolder } from "../application/file-names.js";
import type { Session } from "../sessions/session.js";
import type { ServerSettings } from "../settings/schema.js";
import { answer } from "./answers.js";

/** A browser opens six connections to a host. */
const mostAtOnce = 8;

/** Takes the files that users choose in a dialog into their own folders. */
export class Uploads {
  readonly #underWay = new WeakMap<Session, number>();

  constructor(private readonly settings: ServerSettings) {}

  /** Answers with the name that the program knows the file by. */
  async receive(
    session: Session,
    given: string,
    request: IncomingMessage,
    response: ServerResponse,
  ): Promise<void> {
    const refuse = (status: number, text: string): void =>
      answer(response.setHeader("Connection", "close"), status, text);
    const { uploadMegabytes, keptUploadMegabytes } = this.settings;
    const name = storedName(given);
    // Node.js reads no more than this many bytes, and fails if there are fewer.
    const size = Number(request.headers["content-length"]);
    if (name === undefined) return refuse(400, "A file of that name cannot be stored.");
    if (Number.isNaN(size)) return refuse(411, "An upload has to say how large it is.");
    if (size > uploadMegabytes * 2 ** 20) {
      return refuse(413, `${name} is larger than ${uploadMegabytes} MB.`);
    }
    if (this.#count(session, 0) >= mostAtOnce) return refuse(429, "Too many uploads at once.");

    const folder = path.join(session.userFolder, uploadsFolder);
    const draft = path.join(session.userFolder, `.upload-${randomBytes(8).toString("hex")}`);
    this.#count(session, 1);
    try {
      await mkdir(folder, { recursive: true });
      await pipeline(request, createWriteStream(draft, { flags: "wx" }));
      await makeRoom(folder, keptUploadMegabytes * 2 ** 20 - size);
      await rename(draft, path.join(folder, name));
      answer(response, 201, name);
    } catch (error) {
      session.log("warning", "upload-failed", { code: (error as NodeJS.ErrnoException).code });
      await rm(draft, { force: true });
      refuse(500, `The server could not store ${name}.`);
    } finally {
      this.#count(session, -1);
    }
  }

  #count(session: Session, change: number): number {
    const count = (this.#underWay.get(session) ?? 0) + change;
    this.#underWay.set(session, count);
    return count;
  }
}

/** Deletes the oldest uploads, until the rest fit in so many bytes. */
async function makeRoom(folder: string, bytes: number): Promise<void> {
  const paths = (await readdir(folder)).map((name) => path.join(folder, name));
  const files = await Promise.all(
    paths.map(async (file) => ({ file, stats: await stat(file).catch(() => undefined) })),
  );
  files.sort((a, b) => (b.stats?.mtimeMs ?? 0) - (a.stats?.mtimeMs ?? 0));
  let room = bytes;
  for (const { file, stats } of files) {
    // Even an empty file takes room.
    if (stats?.isFile() && (room -= Math.max(stats.size, 4096)) < 0)
      await rm(file, { force: true });
  }
}
