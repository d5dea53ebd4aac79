import { assign, type Maybe, type PbArray, type PowerObject, type Ref } from "@pb2ts/runtime-core";
import { ContextInformationBase } from "../generated/ContextInformation.base.js";
import { ContextKeywordBase } from "../generated/ContextKeyword.base.js";
import { ErrorLoggingBase } from "../generated/ErrorLogging.base.js";
import { POWERBUILDER } from "../process/version.js";

function give<T>(variable: Ref<T>, value: T): number {
  variable.value = value;
  return 1;
}

/** Names the execution context as PowerBuilder's own runtime does. */
export class ContextInformation extends ContextInformationBase {
  /** @constant */
  override getName(name: Ref<string>): number {
    return give(name, "PowerBuilder Runtime");
  }

  /** @constant */
  override getShortName(name: Ref<string>): number {
    return give(name, "PBRun");
  }

  /** @constant */
  override getCompanyName(name: Ref<string>): number {
    return give(name, "Appeon");
  }

  override getVersionName(name: Ref<string>): number {
    return give(name, `${POWERBUILDER.major}.${POWERBUILDER.minor}.${POWERBUILDER.fixes}`);
  }

  /** @constant */
  override getMajorVersion(version: Ref<number>): number {
    return give(version, POWERBUILDER.major);
  }

  /** @constant */
  override getMinorVersion(version: Ref<number>): number {
    return give(version, POWERBUILDER.minor);
  }

  /** @constant */
  override getFixesVersion(version: Ref<number>): number {
    return give(version, POWERBUILDER.fixes);
  }

  /** Only a window inside a browser has a host object. */
  override getHostObject(host: Ref<Maybe<PowerObject>>): number {
    host.value = null;
    return -1;
  }
}

/** An environment variable, whatever the letter case of its name, as on Windows. */
export function environmentVariable(name: string): string | undefined {
  const names = Object.keys(process.env);
  const found = names.includes(name)
    ? name
    : names.find((each) => each.toLowerCase() === name.toLowerCase());
  return found && process.env[found];
}

/** Reads environment variables. */
export class ContextKeyword extends ContextKeywordBase {
  override getContextKeywords(name: string | null, values: PbArray<string | null>): number | null {
    if (name === null) return null;
    const value = environmentVariable(name);
    assign(values, value === undefined ? [] : [value]);
    return value === undefined ? 0 : 1;
  }
}

/** Writes to standard error, which is a process's log. */
export class ErrorLogging extends ErrorLoggingBase {
  override log(message: string | null): void {
    if (message !== null) process.stderr.write(`${message}\n`);
  }
}
