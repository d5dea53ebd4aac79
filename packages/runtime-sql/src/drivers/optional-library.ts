import { createRequire } from "node:module";
import { join } from "node:path";
import { DatabaseError } from "./driver.js";

/** A package that the user installs: in the converted project, or where `pb2ts run` is started. */
export function optionalLibrary<Library>(name: string, neededBy: string, version = ""): Library {
  for (const from of [import.meta.url, join(process.cwd(), "package.json")]) {
    try {
      return createRequire(from)(name) as Library;
    } catch (error) {
      if ((error as { code?: string }).code !== "MODULE_NOT_FOUND") throw error;
    }
  }
  throw new DatabaseError(
    `${neededBy} needs the ${name} package. Run "npm install ${name}${version}", or choose another driver with the ` +
      '"databases" setting or the PB2TS_DATABASE environment variable.',
  );
}
