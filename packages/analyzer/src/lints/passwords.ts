import {
  type CallExpression,
  type Comment,
  diagnose,
  type Diagnostic,
  type Expression,
  type Literal,
  type SourceUnit,
  type Span,
} from "@pb2ts/parser";
import { lintDiagnostics } from "./diagnostics.js";
import { forEachNode, type SyntaxNode } from "./syntax-walk.js";

// This reads the syntax tree: literals have positions there, and a statement that cannot be bound
// can hold a password too. A finding's span is what the reports hide. No message quotes the value.

const words = "pass_?word|passwd|pwd|logpass|dbpass|pass_?phrase|secret|secret_?key|api_?key";
const passwordName = new RegExp(`(?:${words})_?\\d*$`, "i");
/** A value that only names the thing, such as a prompt, a column or a key in an INI file. */
const label = new RegExp(`^(?:(?:log|db|user|new|old)[ _]?)?(?:${words})\\W*$|^[\\s*?]*$`, "i");
const connectionString = /(?:^|[;,'"])\s*(?:pwd|password)\s*=\s*['"]?[^\s;,'":?<%*]/i;
const url = /\w:\/\/[^\s/:@]+:[^\s/@]+@/;
const commentedOut = new RegExp(`(?:${words})\\s*=\\s*(?:"[^"\\n]+"|'[^'\\n]+')`, "gi");
const commentedSetting = /(?<=[;,'"]\s{0,3}(?:pwd|password)=)[^\s;,'":?<%*]+/gi;

const mention = new RegExp(`${words}|://`, "i");
/** A string, which may lack its closing quote, or a comment to pass over. */
const stringOrComment = /\/\/.*|(["'])((?:~.|&[ \t]*\n|(?!\1).)*)(\1?)/g;
const nameBefore = new RegExp(
  `(?:(?:${words})_?\\d*(?:\\.text|\\[\\w*\\])?[\\s&]*(?:\\+?=|<>)|set\\w*(?:${words})\\s*\\(|` +
    `profilestring\\s*\\(.*(?:${words})["']\\s*,)[\\s&(]*$`,
  "i",
);
const nameAfter = new RegExp(`^[ \\t]*(?:=|<>)[ \\t]*[\\w.]*(?:${words})\\b`, "i");

type Report = (at: Span, where: string) => void;

export function passwordsIn(unit: SourceUnit, text = ""): Diagnostic[] {
  const found = new Map<number, Diagnostic>();
  const report: Report = ({ start, end }, where) => {
    if (found.has(start)) return;
    const message = `A password is written in the source, ${where}.`;
    found.set(start, diagnose(lintDiagnostics.passwordInSource, message, { start, end }));
  };
  const literals = new Set<number>();
  forEachNode(unit, (node) => {
    if (node.kind === "literal") literals.add(node.start);
    inspect(node, report);
  });
  inspectText(
    text,
    (at) => literals.has(at) || unit.comments.some((c) => c.start <= at && at < c.end),
    report,
  );
  for (const comment of unit.comments) inspectComment(comment, text, report);
  return [...found.values()];
}

function inspect(node: SyntaxNode, report: Report): void {
  const check = (name: string | undefined, value: Expression | undefined, how: string) => {
    if (name !== undefined && isSecret(value) && passwordName.test(name)) {
      report(value, `${how} ${name}`);
    }
  };
  switch (node.kind) {
    case "assignment":
      return check(nameOf(node.target), node.value, "assigned to");
    case "declaration":
      for (const { name, initializer } of node.declarators) {
        check(name.text, initializer, "as the value of");
      }
      return;
    case "binary":
      if (node.operator !== "=" && node.operator !== "<>") return;
      check(nameOf(node.left), node.right, "compared with");
      return check(nameOf(node.right), node.left, "compared with");
    case "call":
      return inspectCall(node, report);
    case "literal":
      if (node.type !== "string") return;
      if (connectionString.test(node.value)) report(node, "in a connection string");
      else if (url.test(node.value)) report(node, "in a URL");
      return;
    default:
  }
}

function inspectCall({ name, arguments: args }: CallExpression, report: Report): void {
  const last = args.at(-1)?.value;
  if (!isSecret(last)) return;
  const key = args.length === 4 && /^(?:set)?profilestring$/.test(name.key) && args[2]?.value;
  const isSetting = key && key.kind === "literal" && passwordName.test(key.value);
  const isSetter = name.key.includes("set") && passwordName.test(name.key);
  if (isSetting || isSetter) report(last, `passed to ${name.text}`);
}

/** The strings that the tree lacks: on lines that do not parse, in SQL, and under an unused #if. */
function inspectText(text: string, isRead: (at: number) => boolean, report: Report): void {
  if (!mention.test(text)) return;
  for (const { 0: whole, 2: value, 3: closing, index } of text.matchAll(stringOrComment)) {
    if (value === undefined || label.test(value)) continue;
    const end = index + whole.length;
    const [before, after] = [
      text.slice(Math.max(0, index - 120), index),
      text.slice(end, end + 80),
    ];
    const isPassword =
      (/[=>(,&]\s*$/.test(before.slice(-40)) && nameBefore.test(before)) ||
      nameAfter.test(after) ||
      connectionString.test(value) ||
      url.test(value);
    if (isPassword && !isRead(index)) {
      report(
        { start: closing ? index : index + 1, end },
        "in text that is not converted as PowerScript",
      );
    }
  }
}

function inspectComment({ text, start }: Comment, source: string, report: Report): void {
  if (!text.includes("=") || !/pass|pwd|secret|key/i.test(text)) return;
  // The text begins after a comment's two opening characters, but has none under an unused #if.
  const written = text.trimStart();
  const first = source
    ? source.indexOf(written, start) - (text.length - written.length)
    : start + 2;
  const reportAt = (index: number, length: number) =>
    report({ start: first + index, end: first + index + length }, "in a comment");
  for (const { 0: whole, index } of text.matchAll(commentedOut)) {
    const quote = whole.search(/["']/);
    const value = whole.slice(quote + 1, -1);
    // `"PWD=" + name + ";"` has a quote after the sign, but it closes a string.
    if (!label.test(value) && !/^\s*[+"]/.test(value)) reportAt(index + quote, value.length + 2);
  }
  for (const { 0: value, index } of text.matchAll(commentedSetting)) reportAt(index, value.length);
}

function isSecret(value: Expression | undefined): value is Literal {
  return value?.kind === "literal" && value.type === "string" && !label.test(value.value);
}

/** What a variable is called. `sle_password.Text` and `is_password[1]` go by their first part. */
function nameOf(place: Expression): string | undefined {
  if (place.kind === "index") return nameOf(place.object);
  if (place.kind !== "name" && place.kind !== "member") return undefined;
  const control = place.kind === "member" && place.name.key === "text" && nameOf(place.object);
  return control && /^sle_/i.test(control) ? control : place.name.text;
}
