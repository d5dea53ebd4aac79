import { execFileSync, spawn } from "node:child_process";
import type { ChildProcess } from "node:child_process";
import { randomBytes } from "node:crypto";
import { once } from "node:events";
import { chownSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { delimiter, join } from "node:path";
import { account, freePort } from "./postgres-server.js";

/** A MariaDB server in a temporary folder, which listens on loopback only. */
export class MariaDbServer {
  readonly user = "tester";
  readonly password = `pw-${randomBytes(9).toString("hex")}`;
  readonly #folder = mkdtempSync(join(tmpdir(), "pb2ts-mariadb-"));
  #process: ChildProcess | undefined;

  private constructor(readonly port: number) {}

  static async create(): Promise<MariaDbServer> {
    const server = new MariaDbServer(await freePort());
    process.once("exit", () => server.#process?.kill("SIGKILL"));
    await server.#start();
    return server;
  }

  get url(): string {
    return `mysql://${this.user}:${this.password}@127.0.0.1:${this.port}/tests`;
  }

  /** Stops it as a crash would. */
  async remove(): Promise<void> {
    const running = this.#process;
    this.#process = undefined;
    if (running?.kill("SIGKILL")) await once(running, "exit");
    rmSync(this.#folder, { recursive: true, force: true });
  }

  async #start(): Promise<void> {
    const folder = this.#folder;
    const owner = account();
    if (owner) chownSync(folder, owner.uid, owner.gid);
    const setUp = join(folder, "set-up.sql");
    const login = `${this.user}@'127.0.0.1'`;
    writeFileSync(
      setUp,
      `CREATE DATABASE tests CHARACTER SET utf8mb4;\nCREATE USER ${login} IDENTIFIED BY '${this.password}';\nGRANT ALL ON tests.* TO ${login};\n`,
    );
    // Debian keeps the server off a user's PATH.
    const options = {
      ...owner,
      cwd: folder,
      env: { ...process.env, PATH: `${process.env.PATH}${delimiter}/usr/sbin` },
    };
    const common = [
      "--no-defaults",
      `--datadir=${join(folder, "data")}`,
      "--innodb-log-file-size=8M",
      "--innodb-flush-log-at-trx-commit=0",
    ];
    execFileSync("mariadb-install-db", [...common, "--skip-test-db"], {
      ...options,
      stdio: "pipe",
    });
    const listening = [
      "--bind-address=127.0.0.1",
      `--port=${this.port}`,
      `--socket=${join(folder, "socket")}`,
      "--skip-name-resolve",
    ];
    const server = (this.#process = spawn(
      "mariadbd",
      [...common, ...listening, `--init-file=${setUp}`],
      { ...options, stdio: ["ignore", "ignore", "pipe"] },
    ));
    let log = "";
    await new Promise((resolve, reject) => {
      server.stderr.on(
        "data",
        (text: Buffer) =>
          (log += String(text)).includes("ready for connections") && resolve(undefined),
      );
      server.on("error", reject).on("exit", () => reject(new Error(log)));
    });
  }
}
