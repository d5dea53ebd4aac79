import type { Span } from "@pb2ts/parser";
import { isPicture } from "../named-files/file-names.js";
import { filesFolder } from "../named-files/named-files.js";
import type { Conversion, ConvertedObject } from "../pipeline/convert-project.js";
import { builtinState, isSuppliedDependency } from "../pipeline/supplied.js";
import { groups } from "./groups.js";
import type { DependencyKind } from "./html/page-data.js";

interface Use {
  readonly kind: DependencyKind;
  readonly name: string;
  readonly member?: string | undefined;
  readonly supplied?: boolean;
  /** For what is a file: where the converted project has it, or would if it were copied. */
  readonly paths?: readonly string[] | undefined;
  readonly object: ConvertedObject;
  readonly span: Span;
}

/** Something outside the converted code, with all the places that need it. */
export interface Need {
  readonly kind: DependencyKind;
  readonly name: string;
  readonly supplied: boolean;
  /** For what is a file: whether it is among the sources' files. */
  readonly found?: boolean | undefined;
  readonly paths: readonly string[];
  /** A DLL's functions. */
  readonly members: readonly string[];
  readonly uses: readonly Pick<Use, "object" | "span">[];
}

export function needsOf(conversions: readonly Conversion[]): Need[] {
  const uses = conversions.flatMap((conversion) =>
    conversion.objects.flatMap((object) => usesIn(object, conversion, conversions.length > 1)),
  );
  return groups(uses, keyOf).map((group) => ({
    kind: group[0].kind,
    name: group[0].name,
    supplied: group.every(({ supplied }) => supplied),
    found: group[0].paths && group.every(({ paths }) => paths?.length),
    paths: [...new Set(group.flatMap(({ paths }) => paths ?? []))],
    members: [...new Set(group.flatMap(({ member }) => member?.split(";")[0] ?? []))].sort(),
    uses: group,
  }));
}

function usesIn(object: ConvertedObject, conversion: Conversion, several: boolean): Use[] {
  const { supplied, project, namedFiles } = conversion;
  const { dependencies, fileNames, builtinCalls } = object.module;
  const folder = several ? `${project.name}/${filesFolder}` : filesFolder;
  const pathsOf = (name: string) =>
    namedFiles.found.get(name)?.map(({ path }) => `${folder}/${path}`);
  return [
    ...dependencies.map((each) => ({
      ...each,
      object,
      supplied: isSuppliedDependency(each, supplied),
      paths: each.kind === "ole" || each.kind === "database" ? undefined : pathsOf(each.name),
    })),
    ...fileNames.flatMap(({ name, doubtful, span }): Use[] => {
      const [kind, paths] = [isPicture(name) ? "picture" : "file", pathsOf(name)] as const;
      return doubtful && !paths?.length ? [] : [{ kind, name, paths, object, span }];
    }),
    ...builtinCalls.flatMap((call): Use[] => {
      const { name, state, span } = call;
      if (state === "stub") return [{ kind: "stub", name, object, span }];
      if (state !== "missing") return [];
      const isSupplied = builtinState(call, supplied) === "supplied";
      return [{ kind: "builtin", name, object, span, supplied: isSupplied }];
    }),
  ];
}

/** Windows finds one library under USER32, user32.dll and User32.DLL, and takes either slash. */
function keyOf({ kind, name }: Use): string {
  return `${kind} ${name
    .toLowerCase()
    .replaceAll("/", "\\")
    .replace(/^\.\\|\.dll$/g, "")}`;
}
