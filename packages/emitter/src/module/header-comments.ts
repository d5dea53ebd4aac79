import type { BoundScript } from "@pb2ts/analyzer";
import type { Comment, Span } from "@pb2ts/parser";
import type { SourceComments } from "./source-comments.js";
import { rule } from "./banners.js";

/** Takes the comments at the head of a script, which describe it, as the lines of a doc comment. */
export function takeHeader(comments: SourceComments, span: Span, { body }: BoundScript): string[] {
  const [opening] = comments.peek(span.end);
  if (!opening) return [];
  const onHeaderLine = (position: number) => comments.isOneLine({ ...span, end: position });
  // The painter puts `call super::name` between the header and the script's own text.
  const first = body.statements.find(
    (each) => each.span && !(each.span.end <= opening.start && isAncestorCall(comments, each.span)),
  );
  const start = first?.span?.start ?? span.end;
  const leading = comments.peek(start);
  const framed = (group: readonly Comment[]) =>
    group.some(({ text }) => text.split("\n").some((line) => rule.test(line)));

  let end = start;
  if (!first) {
    // With no statement left, the comments are most likely a script that was put out of use.
    if (!framed(leading)) return [];
  } else if (comments.blankBefore(start).length === 0) {
    const from = leading.findLastIndex((each) => comments.blankBefore(each.start).length > 0);
    const last = leading.slice(Math.max(from, 0));
    const opens = from <= 0 && (onHeaderLine(opening.start) || first.kind === "declare");
    if (!opens && !framed(last)) end = last[0]?.start ?? start;
  }
  if (!first || framed(leading)) end = endOfFrame(leading, end);
  return tidy(
    comments
      .take(end)
      .flatMap((comment) => [
        ...comments.blankBefore(comment.start).map(() => ""),
        ...linesOf(comment),
      ]),
  );
}

function isAncestorCall({ text }: SourceComments, { start, end }: Span): boolean {
  return /^call\s/i.test(text.slice(start, end));
}

/** What follows a framed header's last rule is about the code. */
function endOfFrame(leading: readonly Comment[], end: number): number {
  const closes = ({ kind, text }: Comment) => kind === "block" || rule.test(text);
  const rules = leading.filter((each) => each.start < end && closes(each));
  return rules.length > 1 || rules[0]?.kind === "block" ? (rules.at(-1)?.end ?? end) : end;
}

function linesOf({ kind, text }: Comment): string[] {
  const lines = text.split("\n");
  const starred = kind === "block" && lines.slice(1).every((line) => /^\s*(\*|$)/.test(line));
  return lines.map((line) => {
    if (rule.test(line)) return "";
    return (starred ? line.replace(/^\s*\*+/, "") : line).replace(/^[ \t]/, "").trimEnd();
  });
}

/** The lines with no blank one at either end, and never two in a row. */
export function tidy(lines: readonly string[]): string[] {
  const kept = lines.filter((line, position) => line !== "" || Boolean(lines[position - 1]));
  return kept.at(-1) === "" ? kept.slice(0, -1) : kept;
}
