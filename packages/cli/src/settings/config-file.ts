import { readFileSync } from "node:fs";
import { conflictFindings, decodeFile, lineAndColumn, parserDiagnostics } from "@pb2ts/parser";
import {
  getNodeValue,
  type Node,
  type ParseError,
  parseTree,
  printParseErrorCode,
} from "jsonc-parser";
import { naming } from "../file-errors.js";
import { UsageError } from "../usage-error.js";

const backslashAdvice = "Write each \\ of a path as \\\\, or as /";

const causes: Partial<Record<ReturnType<typeof printParseErrorCode>, string>> = {
  InvalidSymbol: 'This is not a number, true, false or text in "double quotes"',
  InvalidNumberFormat: "This is not a number",
  UnexpectedEndOfNumber: "This is not a number",
  PropertyNameExpected: "A setting's name in double quotes is expected here",
  ValueExpected: "A value is expected here",
  ColonExpected: "A colon is missing before this",
  CommaExpected: "A comma is missing before this",
  CloseBraceExpected: "A } is missing",
  CloseBracketExpected: "A ] is missing",
  EndOfFileExpected: "This stands after the } that ends the settings",
  UnexpectedEndOfComment: "This comment has no */",
  UnexpectedEndOfString: `This text has no closing quote. ${backslashAdvice}`,
  InvalidUnicode: backslashAdvice,
  InvalidEscapeCharacter: backslashAdvice,
  InvalidCharacter: "This text holds a tab or another control character",
};

/** A configuration file: JSON in any encoding that editors write, with comments and last commas. */
export class ConfigFile {
  readonly value: unknown;
  readonly #file: string;
  readonly #text: string;
  readonly #tree: Node | undefined;

  constructor(file: string) {
    const bytes = naming("read", file, () => readFileSync(file));
    this.#file = file;
    // Text that is pasted from a page or a mail has no-break spaces, and DOS ended files with Ctrl+Z.
    this.#text = decodeFile(bytes, undefined)
      .text.replace(/\r\r?\n?/g, "\n")
      .replace(/("(?:[^"\\\n]|\\.)*")|[\p{Zs}\p{Cf}\p{Cc}]/gu, (found, text?: string) =>
        found === "\n" ? found : (text ?? " "),
      );
    const [conflict] = conflictFindings(this.#text, file, parserDiagnostics.conflictInList);
    if (conflict) throw new UsageError(`${file}:${conflict.line}:1: ${conflict.message}`);

    const errors: ParseError[] = [];
    this.#tree = parseTree(this.#text, errors, { allowTrailingComma: true });
    if (this.#text.trim() === "")
      throw new UsageError(`${file}:1:1: The file is empty. Write {} for no settings.`);
    const [first] = errors;
    if (first) {
      const cause = causes[printParseErrorCode(first.error)] ?? "This is not JSON";
      throw new UsageError(`${this.#place(first.offset)}: ${cause}.`);
    }
    if (this.#tree) this.#inspect(this.#tree);
    this.value = this.#tree && getNodeValue(this.#tree);
  }

  /** `file:line:column` of a setting, or of the nearest one around it that is there. */
  placeOf(keys: readonly string[]): string {
    let [node, offset] = [this.#tree, this.#tree?.offset ?? 0];
    for (const key of keys) {
      const found =
        node?.type === "array"
          ? node.children?.[Number(key)]
          : node?.children?.findLast((property) => property.children?.[0]?.value === key);
      node = found?.type === "property" ? found.children?.[1] : found;
      offset = found?.offset ?? offset;
    }
    return this.#place(offset);
  }

  #place(offset: number): string {
    const { line, column } = lineAndColumn(this.#text, offset);
    return `${this.#file}:${line}:${column}`;
  }

  /** Finds what JSON allows and nobody means. */
  #inspect({ type, value, offset, children = [] }: Node): void {
    if (type === "string" && /[\b\f\n\r\t]/.test(String(value))) {
      const cause = `\\t, \\n, \\r, \\b and \\f are control characters. ${backslashAdvice}.`;
      throw new UsageError(`${this.#place(offset)}: ${cause}`);
    }
    const names = new Set<unknown>();
    for (const child of children) {
      const name: unknown = child.children?.[0]?.value;
      if (type === "object" && names.size === names.add(name).size) {
        const message = `${JSON.stringify(name)} is set twice, and the last counts.`;
        process.stderr.write(`${this.#place(child.offset)}: warning: ${message}\n`);
      }
      // A connection string may have line breaks of its own.
      if (!(child.type === "property" && name === "connection")) this.#inspect(child);
    }
  }
}
