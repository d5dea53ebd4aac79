import type { ServerResponse } from "node:http";

const policy = [
  "default-src 'none'",
  "script-src 'self'",
  "style-src 'self'",
  "font-src 'self'",
  "img-src 'self' data: blob:",
  "connect-src 'self'",
  // For the WebBrowser control.
  "frame-src 'self' https: http:",
  "base-uri 'none'",
  "form-action 'none'",
  "frame-ancestors 'none'",
];

/** What every answer carries, unless it says otherwise. */
export function setUsualHeaders(response: ServerResponse): void {
  response
    .setHeader("Content-Security-Policy", policy.join("; "))
    .setHeader("X-Content-Type-Options", "nosniff")
    .setHeader("Cross-Origin-Resource-Policy", "same-origin")
    .setHeader("Referrer-Policy", "same-origin")
    .setHeader("Cache-Control", "no-store");
}

/** Of the files that make up a page, by extension. */
export const mediaTypes: Readonly<Record<string, string>> = {
  ".js": "text/javascript; charset=utf-8",
  ".css": "text/css; charset=utf-8",
  ".ttf": "font/ttf",
  ".woff2": "font/woff2",
  ".svg": "image/svg+xml",
  ".png": "image/png",
  ".jpg": "image/jpeg",
  ".gif": "image/gif",
  ".webp": "image/webp",
};

/** For a file whose address changes with its content. */
export const keptForever = "private, max-age=31536000, immutable";

export function answer(response: ServerResponse, status: number, text: string): void {
  response.writeHead(status, { "Content-Type": "text/plain; charset=utf-8" }).end(text);
}

export function redirect(response: ServerResponse, location: string): void {
  response.writeHead(303, { Location: location }).end();
}
