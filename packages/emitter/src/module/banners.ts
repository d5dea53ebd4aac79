import type { CommentLine } from "../typescript/comments.js";

/** A line that only draws a rule or a frame. */
export const rule = /^\s*(?:[/*=#~_+-]\s?){4,}\s*$/;

/** The lines without rules, and without the empty comments that only spaced them out. */
export function withoutRules(lines: readonly CommentLine[]): CommentLine[] {
  const kept = lines.filter((line) => line === null || !rule.test(line));
  const says = (line: CommentLine | undefined) => Boolean(line?.trim());
  return kept.filter(
    (line, at) => line === null || says(line) || (says(kept[at - 1]) && says(kept[at + 1])),
  );
}

const label = (words: string) => `^[\\s*$<]*(?:${words})>?\\s*:`;
const nameLabel = new RegExp(
  `${label("(?:(?:public|protected|private)\\s+)?(?:function|event|subroutine)(?:\\s+name)?")}(.*)$`,
  "i",
);
const saysNothing = new RegExp(
  `${label("access")}\\s*(?:public|protected|private)\\s*$|${label("arguments?|parameters?|returns?")}\\s*\\(?none\\)?\\.?\\s*$`,
  "i",
);

/** A script's header without the lines that only repeat its signature. */
export function withoutBanner(lines: readonly string[], name: string): string[] {
  const isName = (text = "") => text.trim().toLowerCase() === name.toLowerCase();
  // What follows a label may stand on the next line.
  const isIdle = (text: string) => isName(nameLabel.exec(text)?.[1]) || saysNothing.test(text);
  const isIdlePair = (at: number) =>
    /:\s*$/.test(lines[at] ?? "") && isIdle(`${lines[at]} ${lines[at + 1] ?? ""}`);
  return lines.filter(
    (line, at) =>
      !(isIdle(line) || isIdlePair(at) || isIdlePair(at - 1) || (at === 0 && isName(line))),
  );
}

const copyright = /copyright|\(c\) *\d{4}|\u00a9/i;

/** A notice of copyright that is repeated in the scripts of an object, which its module states once. */
export class Notices {
  readonly #taken = new Map<string, readonly string[]>();
  readonly #repeated: (line: string) => boolean;

  /** @param text The object's source. */
  constructor(text: string) {
    const counts = new Map<string, number>();
    for (const [line] of copyright.test(text) ? text.matchAll(/\w.*\S/g) : []) {
      counts.set(line, (counts.get(line) ?? 0) + 1);
    }
    this.#repeated = (line) => (counts.get(/\w.*\S/.exec(line)?.[0] ?? "") ?? 0) > 1;
  }

  /** The lines of a header without a notice that ends it. */
  takeFrom(lines: readonly string[]): readonly string[] {
    const at = lines.findIndex((line) => copyright.test(line));
    if (at < 0) return lines;
    // One line of its own just above the copyright is the notice's title.
    const hasTitle =
      lines[at - 1] === "" && lines[at - 3] === "" && !/[:\d]/.test(lines[at - 2] ?? ":");
    const start = hasTitle ? at - 2 : at;
    const notice = lines.slice(start);
    if (!notice.every((line) => line === "" || this.#repeated(line))) return lines;
    this.#taken.set(notice.join().replace(/\s/g, ""), notice);
    return lines.slice(0, start);
  }

  /** The notices that were taken, as the lines of a comment. */
  lines(): CommentLine[] {
    return [...this.#taken.values()].flatMap((notice) => [
      ...notice.map((line) => ` ${line}`),
      null,
    ]);
  }
}
