import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { NotImplementedError, type Ref, type ValSchemeType } from "@pb2ts/runtime-core";
import type * as Saxes from "saxes";
import { attempt } from "../files/attempt.js";
import { decodeDocument } from "../files/byte-order-mark.js";
import { readablePath } from "../files/shipped-files.js";

/** In this order, each optional: the scheme, the errors, then three switches. */
type Options = (ValSchemeType | Ref<string> | boolean | null | undefined)[];

const PARSING_ERROR = -1;
const ARGUMENT_ERROR = -2;

function check(xml: string | undefined, options: Options): number {
  const scheme = options.find((option) => typeof option === "string") ?? "valauto!";
  const report = options.find((option) => typeof option === "object");
  const [namespaces = false, schemas = false] = options.filter(
    (option) => typeof option === "boolean",
  );
  if (schemas && !namespaces) return ARGUMENT_ERROR;

  const { SaxesParser }: typeof Saxes = createRequire(import.meta.url)("saxes");
  const parser = new SaxesParser({ xmlns: namespaces });
  let hasGrammar = false;
  let problem = xml === undefined ? "The file could not be read." : undefined;
  parser.on("error", (error) => (problem ??= error.message));
  parser.on("doctype", (doctype) => {
    hasGrammar = true;
    for (const [, name = ""] of doctype.matchAll(/<!ENTITY\s+([^\s%]+)/g))
      parser.ENTITIES[name] = "";
  });
  parser.on(
    "attribute",
    ({ name }) => (hasGrammar ||= schemas && /:(?:noNamespaceS|s)chemaLocation$/.test(name)),
  );
  parser.write(xml ?? "").close();

  if (scheme === "valalways!" && !hasGrammar) problem ??= "The document names no DTD or schema.";
  if (!problem && hasGrammar && scheme !== "valnever!")
    throw new NotImplementedError("XML validation against a DTD or schema");
  if (report) report.value = problem ?? "";
  return problem ? PARSING_ERROR : 0;
}

/** Checks that a text is well-formed XML. Returns 0, or -1 if it is not. */
export function xmlParseString(xml: string | null, ...options: Options): number | null {
  return xml === null || options.includes(null) ? null : check(xml, options);
}

/** Checks that a file is well-formed XML. Returns 0, or -1 if it is not. */
export function xmlParseFile(filename: string | null, ...options: Options): number | null {
  if (filename === null || options.includes(null)) return null;
  return check(
    attempt(undefined, () => decodeDocument(readFileSync(readablePath(filename)))),
    options,
  );
}
