import { DatabaseError } from "../drivers/driver.js";

/** `name=value` or `name='value'`. Within quotes, a doubled quote or one after `~` is a quote. */
const ENTRY = /(\w+)\s*=\s*(?:'((?:''|~'|[^'])*)'|"((?:""|~"|[^"])*)"|([^,;]*))/g;

/** The entries of a DBParm string, by lower-case name. */
export function parseDbParm(text: string): Map<string, string> {
  return new Map(
    [...text.matchAll(ENTRY)].map(([, name = "", single, double, bare = ""]) => [
      name.toLowerCase(),
      single?.replace(/['~]'/g, "'") ?? double?.replace(/["~]"/g, '"') ?? bare.trim(),
    ]),
  );
}

/** A switch of DBParm, which is spelt 1 or 0, Yes or No, True or False. */
export function dbParmSwitch(
  dbParm: ReadonlyMap<string, string>,
  name: string,
): boolean | undefined {
  const value = dbParm.get(name);
  return value === undefined ? undefined : /^[1yt]/i.test(value);
}

/** The most that a timer can count, in seconds. */
const LONGEST_WAIT = 2_000_000;

/** The first of these times that DBParm has. Zero means no limit, and gives none. */
export function dbParmSeconds(
  dbParm: ReadonlyMap<string, string>,
  ...names: string[]
): number | undefined {
  const name = names.find((each) => dbParm.get(each));
  const seconds = Number(name ? dbParm.get(name) : 0);
  if (!(seconds >= 0)) throw new DatabaseError(`DBParm's ${name} must be a number of seconds`);
  return Math.min(Math.ceil(seconds), LONGEST_WAIT) || undefined;
}
