import { loadSettings } from "../settings/load-settings.js";
import type { Settings } from "../settings/schema.js";

/** The flags that stand for settings. Each command takes some of them. */
export interface SettingFlags extends Omit<
  Settings,
  "runtime" | "$schema" | "formatVersion" | "formatter"
> {
  readonly formatter?: string;
  readonly config?: string;
  readonly stringModel?: string;
  readonly locale?: string;
  readonly ansiCodePage?: number;
}

export function settingsFromFlags(flags: SettingFlags, near?: string): Settings {
  const { inputs, out, target, sourceEncoding, define, supplied, simplify, typeCheck } = flags;
  const { jobs, cache, cacheDir, stringModel, locale, ansiCodePage } = flags;
  return loadSettings(
    {
      inputs: inputs?.length ? inputs : undefined,
      out,
      target,
      sourceEncoding,
      define,
      fileFolders: flags.fileFolders,
      supplied,
      simplify,
      formatter: flags.formatter,
      typeCheck,
      jobs,
      cache,
      cacheDir,
      maxWarnings: flags.maxWarnings,
      baseline: flags.baseline,
      runtime: { stringModel, locale, ansiCodePage },
    },
    { config: flags.config, near },
  );
}
