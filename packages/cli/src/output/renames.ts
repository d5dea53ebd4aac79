import { createRequire } from "node:module";
import path from "node:path";
import { type DeclaredName, declaredNames, ProjectIndex } from "@pb2ts/analyzer";
import { modulePath } from "@pb2ts/emitter";
import type * as TsMorph from "ts-morph";
import { outputStyleOf, readOutputRecord, specialNames } from "../pipeline/output-style.js";
import type { Project } from "../pipeline/project.js";
import { projectDeclarations } from "../preview/project-declarations.js";

/** A name that this conversion changes, and where the last one declared it. */
export interface Rename {
  readonly module: string;
  /** For a member, the name that its class had. */
  readonly within: string | undefined;
  readonly from: string;
  readonly to: string;
}

export function renamesOf(project: Project): Rename[] {
  const record = readOutputRecord(project);
  if (!record) return [];
  const { declarations } = projectDeclarations(project);
  const index = new ProjectIndex(declarations, outputStyleOf(project));
  const earlier = new Map(
    Object.entries(
      record.names ??
        specialNames(new ProjectIndex(declarations, { version: record.outputVersion })),
    ),
  );
  const all = declaredNames(index);
  const before = ({ paths, name }: DeclaredName) => earlier.get(paths[0] ?? "") ?? name;
  const classes = new Map(all.map((each) => [each.paths[0], before(each)]));
  // A new overload had no name. The one that it seems to have had is that of the first.
  const taken = new Set<string>();
  return all.flatMap((each) => {
    const [from, to] = [before(each), each.tsName];
    const isFirst = !taken.has(`${each.within} ${from}`);
    taken.add(`${each.within} ${from}`);
    if (from === to || !isFirst) return [];
    const module = modulePath(index, each.object.declarations);
    return [{ module, within: each.within && classes.get(each.within), from, to }];
  });
}

/** Carries renames through the TypeScript of a converted project, in memory. */
export class Renamer {
  readonly #project: TsMorph.Project;

  /** @param files Further files that may use the names, relative to `root`. */
  constructor(
    private readonly root: string,
    files: readonly string[],
  ) {
    // The bundle has only a part of ts-morph, without its language service.
    const { Project } = createRequire(import.meta.url)("ts-morph") as typeof TsMorph;
    this.#project = new Project({
      tsConfigFilePath: path.join(root, "tsconfig.json"),
      // Its compiler fails on the project's own way of naming the runtime's declarations.
      compilerOptions: {
        paths: {
          "@pb2ts/*": ["*/lib/index.d.ts", "*.d.ts"].map((each) =>
            path.join(root, "runtime", each),
          ),
        },
      },
    });
    for (const file of files) this.#project.addSourceFileAtPath(path.join(root, file));
  }

  /** The texts with the new names. While they are searched, they stand for the files on disk. */
  rename(texts: ReadonlyMap<string, string>, renames: readonly Rename[]): Map<string, string> {
    const edits = new Map<TsMorph.SourceFile, Map<number, Rename>>();
    const sources = [...texts].map(([file, text]) => {
      const source = this.#project.createSourceFile(path.join(this.root, file), text, {
        overwrite: true,
      });
      edits.set(source, new Map());
      return [file, text, source] as const;
    });
    const words = new Set(
      [...texts.values()].flatMap((text) => text.match(/[\p{ID_Continue}$]+/gu) ?? []),
    );
    for (const rename of renames.filter(({ from }) => words.has(from))) {
      const name = this.#declaration(rename);
      for (const place of name
        ? this.#project.getLanguageService().findRenameLocations(name)
        : []) {
        edits.get(place.getSourceFile())?.set(place.getTextSpan().getStart(), rename);
      }
    }
    return new Map(
      sources.map(([file, text, source]) => {
        const lastFirst = [...(edits.get(source) ?? [])].sort(([a], [b]) => b - a);
        return [
          file,
          lastFirst.reduce(
            (all, [at, { from, to }]) => all.slice(0, at) + to + all.slice(at + from.length),
            text,
          ),
        ];
      }),
    );
  }

  #declaration({ module, within, from }: Rename): TsMorph.Node | undefined {
    const file = this.#project.getSourceFile(path.join(this.root, module));
    const type = within === undefined ? undefined : file?.getClass(within);
    const declaration =
      within === undefined
        ? (file?.getClass(from) ??
          file?.getFunction(from) ??
          file?.getVariableDeclaration(from) ??
          file?.getTypeAlias(from))
        : (type?.getMethod(from) ?? type?.getProperty(from) ?? type?.getGetAccessor(from));
    return declaration?.getNameNode();
  }
}
