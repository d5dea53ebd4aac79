import { once } from "node:events";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { answer, setUsualHeaders } from "../http/answers.js";
import { PageFiles } from "../http/page-files.js";

/** Serves the page's own files on loopback, with no program behind them and nothing of the user's. */
export async function serveBarePage(): Promise<{ url: string; close(): void }> {
  const files = new PageFiles();
  const server = createServer((request, response) => {
    setUsualHeaders(response);
    if (request.url === "/") return files.sendPage(response, "", "");
    files.send(request.url ?? "", request, response).then(
      (found) => found || answer(response, 404, "There is nothing here."),
      () => response.destroy(),
    );
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  return {
    url: `http://127.0.0.1:${(server.address() as AddressInfo).port}/`,
    close: () => server.close().closeAllConnections(),
  };
}
