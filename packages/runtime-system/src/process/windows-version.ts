import { release } from "node:os";

/** The version of Windows. Other systems pass for Windows 10 22H2. */
export function windowsVersion(): { major: number; minor: number; build: number } {
  const [major = 10, minor = 0, build = 19_045] =
    process.platform === "win32" ? release().split(".").map(Number) : [];
  return { major, minor, build };
}
