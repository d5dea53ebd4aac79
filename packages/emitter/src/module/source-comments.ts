import type { Comment, Span } from "@pb2ts/parser";
import type { CommentLine } from "../typescript/comments.js";
import { withoutRules } from "./banners.js";

/** Hands out an object's comments by position, each of them once. */
export class SourceComments {
  readonly text: string;
  /** Last first, so that the next one comes off the end. */
  #pending: Comment[];

  /** Whether to leave out the lines that only draw a rule. */
  readonly #dropsRules: boolean;

  constructor(text: string, comments: readonly Comment[], dropsRules = false) {
    this.#dropsRules = dropsRules;
    this.text = text;
    this.#pending = comments.toReversed();
  }

  /** Takes out the comments of each script, leaving those of the declarations. */
  splitOff(scripts: readonly Span[]): Map<Span, SourceComments> {
    const outside: Comment[] = [];
    const parts = new Map<Span, SourceComments>();
    for (const script of scripts.toSorted((a, b) => a.start - b.start)) {
      for (const comment of this.take(script.start)) outside.push(comment);
      parts.set(script, new SourceComments(this.text, this.take(script.end), this.#dropsRules));
    }
    this.#pending = this.#pending.concat(outside.reverse());
    return parts;
  }

  peek(before: number): Comment[] {
    return this.#pending.slice(this.#pending.findLastIndex((c) => c.start >= before) + 1).reverse();
  }

  take(before: number): Comment[] {
    const taken = this.peek(before);
    this.#pending.length -= taken.length;
    return taken;
  }

  /** The comments not yet taken before a position, with the blank lines between them. */
  linesBefore(position: number): CommentLine[] {
    const lines = this.take(position).flatMap((comment) => [
      ...this.blankBefore(comment.start),
      ...comment.text.split("\n"),
    ]);
    return this.#dropsRules ? withoutRules(lines) : lines;
  }

  /** The lines that go above whatever starts at a position. */
  above(position: number): CommentLine[] {
    return [...this.linesBefore(position), ...this.blankBefore(position)];
  }

  /** A one-line comment that follows a position and ends its line. */
  after(position: number): string | undefined {
    const next = this.#pending.at(-1);
    if (!next || next.start < position || next.text.includes("\n")) return undefined;
    if (!/^[ \t;,]*$/.test(this.text.slice(position, next.start))) return undefined;
    return this.#pending.pop()?.text;
  }

  /** A one-line comment that is all that follows a position on its line. */
  endingLineOf(position: number): string | undefined {
    const next = this.#pending.at(-1);
    if (!next || next.kind === "block") return undefined;
    const lineStart = this.text.lastIndexOf("\n", next.start) + 1;
    return position > lineStart && position <= next.start ? this.after(position) : undefined;
  }

  blankBefore(position: number): null[] {
    let breaks = 0;
    for (let at = position - 1; breaks < 2 && /\s/.test(this.text[at] ?? ""); at--) {
      if (this.text[at] === "\n") breaks++;
    }
    return breaks === 2 ? [null] : [];
  }

  /** Source that is kept as a comment, with the comments inside it. */
  quote(span: Span): string[] {
    this.take(span.end);
    return this.sourceLines(span);
  }

  sourceLines({ start, end }: Span): string[] {
    const lines = this.text.slice(start, end).trim().split("\n");
    return lines.map((line) => ` ${line}`);
  }

  isOneLine({ start, end }: Span): boolean {
    const lineEnd = this.text.indexOf("\n", start);
    return lineEnd < 0 || lineEnd >= end;
  }
}
