/**
 * What one object adds to the project's facts. It is plain data, and depends only on the object's
 * text and the project's declarations.
 */
export interface Survey {
  /** Each claim, with those of which any one makes it hold. */
  readonly claims: Readonly<Record<string, readonly string[]>>;
  /** Claims that hold unless another does. That other one must need no reason of this kind. */
  readonly defaults: Readonly<Record<string, string>>;
  /** Lists, which are joined with those of the same key in other objects. */
  readonly lists: Readonly<Record<string, readonly string[]>>;
}

/** The claim that holds with no reason. */
export const always = "always";

export class SurveyBuilder {
  readonly #claims = new Map<string, Set<string>>();
  readonly #defaults = new Map<string, string>();
  readonly #lists = new Map<string, Set<string>>();

  claim(claim: string, reasons: Iterable<string> = [always]): void {
    for (const reason of reasons) if (reason !== claim) addTo(this.#claims, claim, reason);
  }

  claimUnless(claim: string, other: string): void {
    this.#defaults.set(claim, other);
  }

  list(key: string, item: string): void {
    addTo(this.#lists, key, item);
  }

  finish(): Survey {
    const plain = (sets: Map<string, Set<string>>) =>
      Object.fromEntries(
        [...sets].map(([key, set]) => [key, set.has(always) ? [always] : [...set]]),
      );
    return {
      claims: plain(this.#claims),
      defaults: Object.fromEntries(this.#defaults),
      lists: Object.fromEntries([...this.#lists].map(([key, set]) => [key, [...set]])),
    };
  }
}

export function addTo<Key, Item>(sets: Map<Key, Set<Item>>, key: Key, item: Item): void {
  const set = sets.get(key);
  if (set) set.add(item);
  else sets.set(key, new Set([item]));
}

/** The claims that hold, each with an empty list, and the joined lists. */
export type FactTable = Readonly<Record<string, readonly string[]>>;

/** Joins the surveys of all the objects. A claim holds only if a chain of reasons supports it. */
export function solveSurveys(surveys: Iterable<Survey>): FactTable {
  const consequences = new Map<string, Set<string>>();
  const lists = new Map<string, Set<string>>();
  const defaults: [string, string][] = [];
  for (const survey of surveys) {
    for (const entry of Object.entries(survey.defaults)) defaults.push(entry);
    for (const [claim, reasons] of Object.entries(survey.claims)) {
      for (const reason of reasons) addTo(consequences, reason, claim);
    }
    for (const [key, items] of Object.entries(survey.lists)) {
      for (const item of items) addTo(lists, key, item);
    }
  }
  const holding = new Set([always]);
  const follow = () => {
    for (const reason of holding)
      for (const each of consequences.get(reason) ?? []) holding.add(each);
  };
  follow();
  for (const [claim] of defaults.filter(([, other]) => !holding.has(other))) holding.add(claim);
  follow();
  return Object.fromEntries([
    ...[...holding].map((claim): [string, string[]] => [claim, []]),
    ...[...lists].map(([key, items]): [string, string[]] => [key, [...items].sort()]),
  ]);
}
