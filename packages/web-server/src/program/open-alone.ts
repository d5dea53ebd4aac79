import { findGlobalVariable, type Maybe, type PbClass, ref, type Ref } from "@pb2ts/runtime-core";
import { connect, type Transaction } from "@pb2ts/runtime-sql";
import { Application, open, runApplication, runScript, Window } from "@pb2ts/runtime-ui";

/**
 * Runs one window of a project in place of the application's Open and Close events. SQLCA is
 * connected first, if a setting says where to, since the window expects that to have been done.
 */
export function openAlone(project: object, name: string): void {
  const window = classesOf(project, Window).find(
    (each) => each.name.toLowerCase() === name.toLowerCase(),
  );
  if (!window) throw new Error(`There is no window ${name}.`);
  const start = (): void => {
    const sqlca = findGlobalVariable("sqlca")?.value as Transaction | undefined;
    if (sqlca) connect(sqlca);
    open(variableOf(window), window);
  };
  const application = classesOf(project, Application).find((each) => findGlobalVariable(each.name));
  if (!application) return runScript(start);
  Object.assign(application.prototype as object, { onOpen: start, onClose() {} });
  runApplication(variableOf(application), application);
}

function classesOf<Instance extends Window | Application>(
  project: object,
  ancestor: PbClass<Instance>,
): PbClass<Instance>[] {
  return Object.values(project).filter(
    (each: unknown): each is PbClass<Instance> =>
      typeof each === "function" && each.prototype instanceof ancestor,
  );
}

function variableOf<Instance extends Window | Application>(
  type: PbClass<Instance>,
): Ref<Maybe<Instance>> {
  return (findGlobalVariable(type.name) as Ref<Maybe<Instance>> | undefined) ?? ref(undefined);
}
