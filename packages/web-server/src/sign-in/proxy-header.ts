import { answer } from "../http/answers.js";
import { addressList } from "../settings/addresses.js";
import type { ServerSettings } from "../settings/schema.js";
import type { SignIn } from "./sign-in.js";

/** A proxy has signed the user in, and names them in a header. Only that proxy is believed. */
export function proxyHeader({ proxyHeader, proxyAddresses }: ServerSettings): SignIn {
  const isProxy = addressList(proxyAddresses);
  return {
    userOf({ socket, headersDistinct }) {
      // Of two, one may be the browser's own, which a careless proxy has passed on.
      const [value, second] = headersDistinct[proxyHeader.toLowerCase()] ?? [];
      if (!value || second !== undefined || !isProxy(socket.remoteAddress ?? "")) return undefined;
      // Node.js reads a header as Latin-1, and most proxies write UTF-8.
      const decoded = Buffer.from(value, "latin1").toString();
      const name = decoded.includes("\uFFFD") ? value : decoded;
      return { id: name, name };
    },
    welcome(response) {
      answer(response, 401, "Open this application through the address that signs you in.");
      return Promise.resolve(undefined);
    },
  };
}
