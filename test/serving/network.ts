import { once } from "node:events";
import { type AddressInfo, connect, createServer, type Server, type Socket } from "node:net";

export async function listening(server: Server): Promise<number> {
  await once(server.listen(0, "127.0.0.1"), "listening");
  return (server.address() as AddressInfo).port;
}

/** For a program whose address has to be known before it starts. */
export async function freePort(): Promise<number> {
  const server = createServer();
  const port = await listening(server);
  await once(server.close(), "close");
  return port;
}

/** A network between a browser and a server on loopback, which is slow and can be cut. */
export class Network {
  /** The server's address. It may change, as when the server restarts. */
  target = "";
  isDown = false;
  readonly #sockets = new Set<Socket>();
  readonly #server = createServer((near) => {
    if (this.isDown) return void near.destroy();
    const far = connect(Number(new URL(this.target).port), "127.0.0.1");
    this.#carry(near, far);
    this.#carry(far, near);
  });

  constructor(private readonly roundTripMilliseconds = 0) {}

  /** Gives the address to open in the browser. */
  async open(target: string): Promise<string> {
    this.target = target;
    return `http://127.0.0.1:${await listening(this.#server)}/`;
  }

  /** Drops every connection, with whatever is on its way. */
  cut(): void {
    for (const socket of this.#sockets) socket.destroy();
  }

  close(): void {
    this.#server.close();
    this.cut();
  }

  #carry(from: Socket, to: Socket): void {
    const later = (action: () => unknown) => setTimeout(action, this.roundTripMilliseconds / 2);
    this.#sockets.add(from.setNoDelay());
    from.on("data", (bytes) => later(() => to.writable && to.write(bytes)));
    from.on("error", () => undefined);
    from.on("close", () => {
      this.#sockets.delete(from);
      later(() => to.end());
    });
  }
}
