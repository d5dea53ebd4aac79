import { createHash } from "node:crypto";
import { mkdirSync, realpathSync, utimesSync } from "node:fs";
import { readdir, rm, stat } from "node:fs/promises";
import path from "node:path";
import type { User } from "../sign-in/sign-in.js";

/** In a user's folder: what scripts take for the machine's folder of temporary files. */
const temporaryFolder = "Temp";
const visitorDays = 7;

/** The user's own folder, which is made at their first visit. */
export function openUserFolder(dataFolder: string, { id, name }: User): string {
  const digest = createHash("sha256").update(id).digest("hex").slice(0, 32);
  const folder = path.join(dataFolder, name === undefined ? "visitors" : "users", digest);
  mkdirSync(path.join(folder, temporaryFolder), { recursive: true, mode: 0o700 });
  utimesSync(folder, new Date(), new Date());
  return realpathSync(folder);
}

/** What makes the folder a program's home, and tells scripts who the user is. */
export function userEnvironment(folder: string, user: User): Record<string, string> {
  const temporary = path.join(folder, temporaryFolder);
  const { name = "visitor", displayName = "", email = "" } = user;
  return {
    HOME: folder,
    USERPROFILE: folder,
    APPDATA: folder,
    LOCALAPPDATA: folder,
    TMPDIR: temporary,
    TEMP: temporary,
    TMP: temporary,
    USER: name,
    USERNAME: name,
    PB2TS_USER: name,
    PB2TS_USER_ID: user.name === undefined ? "" : user.id,
    PB2TS_USER_DISPLAY_NAME: displayName,
    PB2TS_USER_EMAIL: email,
  };
}

/** Deletes the folders of those who never signed in, and have not come back for a week. */
export async function forgetVisitors(
  dataFolder: string,
  inUse: ReadonlySet<string>,
): Promise<void> {
  const visitors = path.join(dataFolder, "visitors");
  for (const name of await readdir(visitors).catch(() => [])) {
    const folder = path.join(visitors, name);
    const age = Date.now() - (await stat(folder)).mtimeMs;
    if (age < visitorDays * 86_400_000 || inUse.has(realpathSync(folder))) continue;
    await rm(folder, { recursive: true, force: true });
  }
}
