import type { Request, ResponseHead } from "./messages.js";

const REDIRECTS = new Set([301, 302, 303, 307, 308]);
const FOR_ONE_SERVER = new Set(["authorization", "cookie", "host"]);

/** The request that a response redirects to. One from HTTPS to HTTP is left to the script. */
export function redirected(request: Request, head: ResponseHead): Request | undefined {
  const { location } = head;
  if (!REDIRECTS.has(head.status) || !location || !URL.canParse(location, request.url))
    return undefined;
  const from = new URL(request.url);
  const to = new URL(location, from);
  if (to.protocol !== "https:" && to.protocol !== from.protocol) return undefined;
  const becomesGet =
    head.status === 303
      ? request.method !== "HEAD"
      : head.status < 303 && request.method === "POST";
  const next = { ...request, url: to.href, method: becomesGet ? "GET" : request.method };
  if (to.origin === from.origin) return next;
  return {
    ...next,
    headers: request.headers.filter(([name]) => !FOR_ONE_SERVER.has(name.toLowerCase())),
    tls: { ...request.tls, clientCertificate: undefined },
  };
}
