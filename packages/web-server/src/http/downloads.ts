import { open } from "node:fs/promises";
import type { ServerResponse } from "node:http";
import path from "node:path";
import { pipeline } from "node:stream/promises";
import { shownTypes } from "../application/file-names.js";
import type { Session } from "../sessions/session.js";
import { answer, keptForever } from "./answers.js";

/** The kinds of file that the page's own policy would break. */
const policies: Readonly<Record<string, string>> = {
  // A browser's PDF viewer is a page with styles of its own.
  pdf: "frame-ancestors 'none'",
  // What a WebBrowser control shows has no origin, so it reaches neither the page nor the socket.
  html: "sandbox allow-scripts allow-forms allow-popups allow-modals; frame-ancestors 'self'",
};

/** Sends a file that a program has published. One that a script wrote is always an attachment. */
export async function sendPublished(
  session: Session,
  id: string,
  name: string,
  response: ServerResponse,
): Promise<void> {
  const extension = /^[\da-f]{32}\.(\w+)$/.exec(id)?.[1];
  const file = extension && (await open(path.join(session.publishedFolder, id)).catch(() => null));
  if (!file) return answer(response, 404, "That file is no longer there.");
  try {
    const shownType = shownTypes[extension];
    const policy = policies[extension];
    if (policy) response.setHeader("Content-Security-Policy", policy);
    if (shownType?.startsWith("image/")) response.setHeader("Cache-Control", keptForever);
    response.writeHead(200, {
      "Content-Type": shownType ?? "application/octet-stream",
      "Content-Length": (await file.stat()).size,
      "Content-Disposition": `${shownType ? "inline" : "attachment"}; filename*=UTF-8''${encoded(name)}`,
    });
    // The user may cancel a download.
    await pipeline(file.createReadStream({ autoClose: false }), response).catch(() => undefined);
  } finally {
    await file.close();
  }
}

/** As RFC 8187 has it. */
function encoded(name: string): string {
  return encodeURIComponent(name).replace(
    /['()*]/g,
    (mark) => `%${mark.charCodeAt(0).toString(16)}`,
  );
}
