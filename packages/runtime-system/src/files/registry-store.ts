import { existsSync, mkdirSync, readFileSync } from "node:fs";
import { homedir } from "node:os";
import { dirname, join } from "node:path";
import { type RegistryValueType, settings } from "@pb2ts/runtime-core";
import { confinement } from "./confinement.js";
import { nativePath, settingPath } from "./paths.js";
import { saveFile } from "./whole-writes.js";

export interface RegistryValue {
  readonly name: string;
  readonly type: RegistryValueType;
  /** Numbers are decimal text, and binary data is hexadecimal. */
  readonly data: string | readonly string[];
}

interface Key {
  readonly name: string;
  values: RegistryValue[];
  keys: Key[];
}

const FORMAT_VERSION = 1;
const REGISTRY_FILE = join(".pb2ts", "registry.json");
const ROOTS = ["CLASSES_ROOT", "CURRENT_CONFIG", "CURRENT_USER", "LOCAL_MACHINE", "USERS"];
const stepsOf = (key: string) => key.split("\\").filter((step) => step !== "");

function named<T extends { name: string }>(items: readonly T[], name: string): T | undefined {
  return items.find((item) => item.name.toLowerCase() === name.toLowerCase());
}

function readKeys(path: string): Key[] {
  if (!existsSync(path))
    return ROOTS.map((root) => ({ name: `HKEY_${root}`, values: [], keys: [] }));
  const text = readFileSync(path, "utf8").trim();
  let content: { formatVersion?: unknown; keys?: unknown } | null;
  try {
    content = JSON.parse(text) as typeof content;
  } catch {
    content = null;
  }
  if (content?.formatVersion === FORMAT_VERSION && Array.isArray(content.keys))
    return content.keys as Key[];
  // Going on with an empty store would overwrite the user's data at the next RegistrySet.
  throw new Error(
    `${path} is not a registry file of format ${FORMAT_VERSION}. Repair or remove it.`,
  );
}

/** A served user has a registry of their own, which starts as the one that the setting names. */
function registryPaths(): { own: string; initial?: string } {
  const { registryFile } = settings;
  const confined = confinement();
  if (!confined) return { own: nativePath(registryFile ?? join(homedir(), REGISTRY_FILE)) };
  const own = join(confined.folder, REGISTRY_FILE);
  return { own, initial: registryFile && !existsSync(own) ? settingPath(registryFile) : undefined };
}

/** The registry, as it is in its file now. Each change is saved at once. Names ignore letter case. */
export class RegistryStore {
  readonly #paths = registryPaths();
  readonly #path = this.#paths.own;
  readonly #top: Key = { name: "", values: [], keys: readKeys(this.#paths.initial ?? this.#path) };

  get(key: string, name: string): RegistryValue | undefined {
    return named(this.#find(stepsOf(key))?.values ?? [], name);
  }

  subkeys(key: string): string[] | undefined {
    return this.#find(stepsOf(key))?.keys.map(({ name }) => name);
  }

  valueNames(key: string): string[] | undefined {
    return this.#find(stepsOf(key))?.values.map(({ name }) => name);
  }

  set(key: string, value: RegistryValue): boolean {
    const [root = "", ...steps] = stepsOf(key);
    let place = named(this.#top.keys, root);
    if (!place) return false;
    for (const name of steps) {
      const existing: Key | undefined = named(place.keys, name);
      const child: Key = existing ?? { name, values: [], keys: [] };
      if (!existing) place.keys.push(child);
      place.keys.sort((a, b) => a.name.localeCompare(b.name, "en"));
      place = child;
    }
    const old = named(place.values, value.name);
    if (old) place.values[place.values.indexOf(old)] = { ...value, name: old.name };
    else place.values.push(value);
    return this.#save();
  }

  deleteValue(key: string, name: string): boolean {
    const place = this.#find(stepsOf(key));
    const value = this.get(key, name);
    if (!place || !value) return false;
    place.values = place.values.filter((other) => other !== value);
    return this.#save();
  }

  deleteKey(key: string): boolean {
    const steps = stepsOf(key);
    const parent = this.#find(steps.slice(0, -1));
    const place = this.#find(steps);
    if (!parent || place?.keys.length !== 0) return false;
    parent.keys = parent.keys.filter((other) => other !== place);
    return this.#save();
  }

  #find(steps: readonly string[]): Key | undefined {
    if (steps.length === 0) return undefined;
    return steps.reduce<Key | undefined>((key, step) => key && named(key.keys, step), this.#top);
  }

  #save(): true {
    const text = JSON.stringify({ formatVersion: FORMAT_VERSION, keys: this.#top.keys }, null, 2);
    mkdirSync(dirname(this.#path), { recursive: true });
    // Applications keep passwords in the registry, so a new file is its owner's alone.
    saveFile(this.#path, Buffer.from(`${text}\n`), 0o600);
    return true;
  }
}
