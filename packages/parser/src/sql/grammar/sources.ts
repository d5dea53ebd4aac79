import type { Identifier, Join, Source, TableSource } from "../tree.js";
import { expression } from "./expressions.js";
import { query } from "./queries.js";
import { wordSet } from "./reader.js";
import type { Reader } from "./reader.js";

/** Names elsewhere, but after a table or a value they go on with the statement. */
const NO_ALIAS =
  wordSet(`at commit compute connect cross delete end exec execute fetch for force full
  holdlock ignore inner key left limit lock minus natural noholdlock offset option outer output plan
  readpast returning right rollback shared start straight_join update use using with`);
const HINTS =
  wordSet(`fastfirstrow forceseek holdlock index lru mru noexpand noholdlock nolock nowait
  paglock parallel prefetch readcommitted readpast readuncommitted repeatableread rowlock
  serializable tablock tablockx updlock xlock`);

export function alias(reader: Reader, mayBeString = false): Identifier | undefined {
  const announced = reader.take("as");
  if (mayBeString && reader.peek().kind === "string") return { text: reader.next().value };
  if (announced) return reader.identifier(true);
  const endsItem = mayBeString && /^(?:,|from)$/.test(reader.peek(1).key);
  return reader.atName() && (endsItem || !NO_ALIAS.has(reader.peek().key))
    ? reader.identifier()
    : undefined;
}

function hints(reader: Reader): string[] {
  const words = [];
  for (;;) {
    const word = reader.takeOne("holdlock", "noholdlock", "readpast", "shared");
    if (word) words.push(word);
    else if (reader.at("(") && HINTS.has(reader.peek(1).key)) words.push(...reader.skipEnclosed());
    else if (reader.at("with", "(") && reader.take("with")) words.push(...reader.skipEnclosed());
    else if (reader.peek(1).key === "index" && reader.takeOne("use", "force", "ignore")) {
      words.push(reader.next().key);
      reader.skipEnclosed();
    } else break;
  }
  if (words.length > 0) reader.constructs.add("table hints");
  return words;
}

/** A table's name with its alias and hints. */
export function table(reader: Reader, path = reader.path(), takesAlias = true): TableSource {
  const last = path.at(-1)?.text.toLowerCase() ?? "";
  if (last === "dual" || last === "dummy") reader.constructs.add(last.toUpperCase());
  if (last.startsWith("#")) reader.constructs.add("#table");
  const before = hints(reader);
  const name = takesAlias ? alias(reader) : undefined;
  return { kind: "table", path, alias: name, hints: [...before, ...hints(reader)] };
}

function simpleSource(reader: Reader): Source {
  if (reader.atEnclosedQuery) {
    const derived = reader.enclosed(query);
    const name = alias(reader);
    const columns = name && reader.at("(") ? reader.names() : undefined;
    return { kind: "derived", query: derived, alias: name, columns };
  }
  if (reader.at("(")) return reader.enclosed(source);
  if (reader.take("{", "oj")) {
    const joined = source(reader);
    reader.expect("}");
    return joined;
  }
  const path = reader.path();
  if (!reader.at("(") || HINTS.has(reader.peek(1).key)) return table(reader, path);
  const operands = reader.enclosed(() => (reader.at(")") ? [] : reader.list(expression)));
  return {
    kind: "function",
    call: { kind: "call", path, arguments: operands },
    alias: alias(reader),
  };
}

function joinWords(reader: Reader): Pick<Join, "type" | "method"> | undefined {
  if (reader.takeVendors("cross", "apply")) return { type: "cross", method: "apply" };
  if (reader.takeVendors("outer", "apply")) return { type: "left", method: "apply" };
  if (reader.takeVendors("straight_join")) return { type: "inner" };
  const method = reader.takeOne("natural", "key");
  if (method === "key") reader.constructs.add("KEY JOIN");
  const type = reader.takeOne("inner", "left", "right", "full", "cross");
  if (!method && !type) return reader.take("join") ? { type: "inner" } : undefined;
  reader.take("outer");
  reader.takeOne("loop", "hash", "merge");
  reader.expect("join");
  return { type: type ?? "inner", method };
}

/** One item of FROM, with its joins. */
export function source(reader: Reader): Source {
  return reader.nested(() => joinsAfter(reader, simpleSource(reader)));
}

export function joinsAfter(reader: Reader, first: Source): Source {
  let left = first;
  for (let words; (words = joinWords(reader));) {
    reader.deepen();
    let right = simpleSource(reader);
    const needsCondition = words.type !== "cross" && !words.method;
    // In `a JOIN b JOIN c ON x ON y`, the last ON belongs to the first JOIN.
    if (needsCondition && !reader.at("on") && !reader.at("using")) {
      right = reader.nested(() => joinsAfter(reader, right));
    }
    const on = words.type !== "cross" && reader.take("on") ? expression(reader) : undefined;
    const using =
      !on && reader.at("using", "(") && reader.take("using") ? reader.names() : undefined;
    left = { kind: "join", ...words, left, right, on, using };
  }
  return left;
}
