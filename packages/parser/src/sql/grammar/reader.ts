import { SQL_LIMITS, SqlFault, tokenize } from "../lexer.js";
import type { Token } from "../lexer.js";
import type { Identifier, Path, SourceDialect } from "../tree.js";

export const wordSet = (words: string): ReadonlySet<string> => new Set(words.split(/\s+/));

/** Words that begin no name unless they are quoted. Most keywords are names in some dialect. */
const RESERVED = wordSet(`and as between by case else endif except exists from group having in
  insert intersect into is join like not null on or order select set then union values when where`);

/** The place in a text, and what the grammar has noticed so far. */
export class Reader {
  /** The vendor-only constructs that were read. */
  readonly constructs = new Set<string>();
  readonly #tokens: readonly Token[];
  /** For each opening parenthesis, the place of the one that closes it. */
  readonly #closers = new Map<number, number>();
  readonly #parameters = new Map<Token, number>();
  #at = 0;
  #depth = 0;

  constructor(
    readonly text: string,
    readonly dialect: SourceDialect | undefined,
  ) {
    this.#tokens = tokenize(text, dialect);
    const open: number[] = [];
    for (const [at, token] of this.#tokens.entries()) {
      if (token.kind === "parameter") this.#parameters.set(token, this.#parameters.size);
      else if (token.key === ")") this.#closers.set(open.pop() ?? -1, at);
      else if (token.key === "(" && open.push(at) > SQL_LIMITS.parentheses) {
        const message = `Parentheses are nested deeper than ${SQL_LIMITS.parentheses} levels.`;
        throw new SqlFault(message, token.start);
      }
    }
  }

  peek(ahead = 0): Token {
    return this.#tokens[Math.min(this.#at + ahead, this.#tokens.length - 1)] as Token;
  }

  next(): Token {
    const token = this.peek();
    if (token.kind === "end") this.fail();
    this.#at++;
    return token;
  }

  /** Whether these words or symbols come next, in this order. */
  at(...keys: string[]): boolean {
    return keys.every((key, ahead) => this.peek(ahead).key === key);
  }

  take(...keys: string[]): boolean {
    const found = this.at(...keys);
    if (found) this.#at += keys.length;
    return found;
  }

  /** Takes whichever of these comes next. */
  takeOne<Key extends string>(...keys: Key[]): Key | undefined {
    return keys.find((key) => this.take(key));
  }

  /** Takes a construct that only some vendors have, which is known by its words. */
  takeVendors(...keys: string[]): boolean {
    const found = this.take(...keys);
    if (found) this.constructs.add(keys.join(" ").toUpperCase());
    return found;
  }

  expect(...keys: string[]): void {
    for (const key of keys) if (!this.take(key)) this.fail(key.toUpperCase());
  }

  fail(expected?: string): never {
    const { kind, start, end } = this.peek();
    const written = this.text.slice(start, Math.min(end, start + 40));
    // A string may be a password, and the message may be logged.
    const found = kind === "end" ? "the end" : kind === "string" ? "a string" : written;
    const otherwise = kind === "end" ? "The statement ends too early." : `Did not expect ${found}.`;
    throw new SqlFault(expected ? `Expected ${expected}, but found ${found}.` : otherwise, start);
  }

  /** Reads a part of the tree. Whatever `read` adds with `deepen` ends with it. */
  nested<T>(read: () => T): T {
    const depth = this.#depth;
    this.deepen(1 / SQL_LIMITS.depth);
    const result = read();
    this.#depth = depth;
    return result;
  }

  /** Counts one more link of a chain. */
  deepen(step = 1 / SQL_LIMITS.chain): void {
    // The two limits share the stack, so the depth is the share that is used of both.
    if ((this.#depth += step) <= 1) return;
    const message = `The statement is nested deeper than ${SQL_LIMITS.depth} levels, or has a chain of more than ${SQL_LIMITS.chain} operators or joins.`;
    throw new SqlFault(message, this.peek().start);
  }

  list<T>(read: (reader: Reader) => T): T[] {
    const items = [read(this)];
    while (this.take(",")) items.push(read(this));
    return items;
  }

  enclosed<T>(read: (reader: Reader) => T): T {
    this.expect("(");
    const result = read(this);
    this.expect(")");
    return result;
  }

  /** Passes over parentheses, and gives the words in them. */
  skipEnclosed(): string[] {
    const close = this.#closers.get(this.#at) ?? this.fail("(...)");
    const words = this.#tokens.slice(this.#at, close).filter(({ kind }) => kind === "word");
    this.#at = close + 1;
    return words.map(({ key }) => key);
  }

  /** Whether a query in parentheses comes next, rather than a value or a join that starts with one. */
  get atEnclosedQuery(): boolean {
    let at = this.#at;
    if (!this.at("(")) return false;
    for (at++; this.#tokens[at]?.key === "("; at++) {
      const after = this.#tokens[(this.#closers.get(at) ?? -2) + 1]?.key ?? "";
      if (!/^(?:union|except|intersect|minus|order|\))$/.test(after)) return false;
    }
    return /^(?:select|with)$/.test(this.#tokens[at]?.key ?? "");
  }

  atName(ahead = 0): boolean {
    const { kind, key } = this.peek(ahead);
    return kind === "name" || (kind === "word" && !RESERVED.has(key));
  }

  /** Takes a name. After a dot, even a reserved word is one. */
  identifier(afterDot = false): Identifier {
    if (!this.atName() && !(afterDot && this.peek().kind === "word")) this.fail("a name");
    const { kind, value, start } = this.next();
    if (kind === "word") return { text: value };
    const quote = this.text.charAt(start) as '"' | "[" | "`";
    if (quote !== '"') this.constructs.add(quote === "[" ? "[name]" : "`name`");
    return { text: value, quote };
  }

  /** Takes a dotted name, up to any `.*`. */
  path(): Path {
    const path = [this.identifier()];
    while (this.at(".") && this.peek(1).key !== "*") {
      this.next();
      path.push(this.at(".") ? { text: "" } : this.identifier(true));
    }
    return path;
  }

  names(): Identifier[] {
    return this.enclosed(() => this.list(() => this.path().at(-1) as Identifier));
  }

  integer(): number {
    const sign = this.take("-") ? -1 : 1;
    if (!/^\d+$/.test(this.peek().value) || this.peek().kind !== "number")
      this.fail("a whole number");
    return sign * Number(this.next().value);
  }

  parameterIndex(token: Token): number {
    return this.#parameters.get(token) ?? 0;
  }
}
