import { execFileSync } from "node:child_process";
import { randomBytes } from "node:crypto";
import { chownSync, existsSync, mkdtempSync, readdirSync, rmSync, writeFileSync } from "node:fs";
import { createServer } from "node:net";
import type { AddressInfo } from "node:net";
import { tmpdir } from "node:os";
import { join } from "node:path";

const DEBIAN_HOME = "/usr/lib/postgresql";

/** Debian keeps the server's programs off the PATH. */
function program(name: string): string {
  if (!existsSync(DEBIAN_HOME)) return name;
  const newest = Math.max(...readdirSync(DEBIAN_HOME).map(Number));
  return join(DEBIAN_HOME, String(newest), "bin", name);
}

/** PostgreSQL refuses to run as root. */
export function account(): { uid: number; gid: number } | undefined {
  if (process.getuid?.() !== 0) return undefined;
  const id = (flag: string) => Number(execFileSync("id", [flag, "nobody"], { encoding: "utf8" }));
  return { uid: id("-u"), gid: id("-g") };
}

export function freePort(): Promise<number> {
  return new Promise((resolve) => {
    const server = createServer().listen(0, "127.0.0.1", () => {
      const { port } = server.address() as AddressInfo;
      server.close(() => resolve(port));
    });
  });
}

/** A PostgreSQL server in a temporary folder, which listens on loopback only. */
export class PostgresServer {
  readonly user = "tester";
  readonly password = `pw-${randomBytes(9).toString("hex")}`;
  readonly #folder = mkdtempSync(join(tmpdir(), "pb2ts-postgres-"));
  readonly #data = join(this.#folder, "data");
  readonly #account = account();
  #running = false;

  private constructor(readonly port: number) {}

  static async create(): Promise<PostgresServer> {
    const server = new PostgresServer(await freePort());
    process.once("exit", () => server.remove());
    server.#initialize();
    server.start();
    return server;
  }

  get url(): string {
    return `postgresql://${this.user}:${this.password}@127.0.0.1:${this.port}/postgres`;
  }

  start(): void {
    if (this.#running) return;
    this.#run("pg_ctl", "start", "--wait", "--log", join(this.#folder, "log"));
    this.#running = true;
  }

  /** Stops it as a crash would, with no goodbye to its clients. */
  stop(): void {
    if (this.#running) this.#run("pg_ctl", "stop", "--wait", "--mode", "immediate");
    this.#running = false;
  }

  remove(): void {
    this.stop();
    rmSync(this.#folder, { recursive: true, force: true });
  }

  #initialize(): void {
    const passwordFile = join(this.#folder, "password");
    writeFileSync(passwordFile, this.password);
    for (const path of [this.#folder, passwordFile]) {
      if (this.#account) chownSync(path, this.#account.uid, this.#account.gid);
    }
    const login = ["--username", this.user, "--pwfile", passwordFile, "--auth", "scram-sha-256"];
    this.#run("initdb", ...login, "--encoding", "UTF8", "--locale", "C", "--no-sync");
    const options = [
      `port = ${this.port}`,
      "listen_addresses = '127.0.0.1'",
      "unix_socket_directories = ''",
      "fsync = off",
      // A failed test may leave a lock behind, and a blocked call cannot be timed out from here.
      "lock_timeout = 5s",
    ];
    writeFileSync(join(this.#data, "postgresql.auto.conf"), options.join("\n") + "\n");
  }

  #run(name: string, ...args: string[]): void {
    execFileSync(program(name), [...args, "--pgdata", this.#data], {
      ...this.#account,
      cwd: this.#folder,
      stdio: ["ignore", "ignore", "inherit"],
    });
  }
}
