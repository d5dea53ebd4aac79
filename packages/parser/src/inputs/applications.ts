import { isAbsolute, relative, sep } from "node:path";
import type { TargetAssembler } from "./assemble.js";
import type { LibraryList } from "./library-lists.js";
import { homeOf } from "./locations.js";

/**
 * The list without what belongs to other applications than the one named, or nothing if it has no
 * such application. With no target to say, a library belongs to one whose folder it is in.
 */
export function listOfApplication(
  list: LibraryList,
  wanted: string,
  assembler: TargetAssembler,
): LibraryList | undefined {
  const applications = list.libraries.flatMap((library) =>
    assembler
      .contentsOf(library)
      .objects.filter(({ kind }) => kind === "application")
      .map(({ name }) => ({ name, library, home: homeOf(library) })),
  );
  const own = applications.find(({ name }) => name.toLowerCase() === wanted.toLowerCase());
  if (!own) return undefined;
  const foreign = applications.map(({ home }) => home).filter((home) => !isWithin(own.home, home));
  const libraries = list.libraries.filter(
    (library) => !foreign.some((home) => isWithin(homeOf(library), home)),
  );
  return {
    ...list,
    name: own.name,
    application: own.name,
    isOnlyApplication: true,
    libraries: [own.library, ...libraries],
  };
}

function isWithin(path: string, folder: string): boolean {
  const steps = relative(folder, path);
  return steps.split(sep)[0] !== ".." && !isAbsolute(steps);
}
