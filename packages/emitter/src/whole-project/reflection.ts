import {
  type ClassSymbol,
  emittedClass,
  hasOwnClass,
  hasOwnField,
  Inference,
  type PbType,
  type ProjectIndex,
  type Routine,
  type Variable,
} from "@pb2ts/analyzer";

/** What scripts can look up by name at run time. docs/objects.md describes the format. */
export function reflectionOf(index: ProjectIndex): object {
  const inference = new Inference(index, index.style.simplify ?? true);
  const classes = index.objects
    .filter(({ declarations }) => declarations.kind !== "function")
    .flatMap((object) => object.classes.filter(hasOwnClass));
  return {
    formatVersion: 1,
    classes: Object.fromEntries(
      classes.map((symbol) => [symbol.tsName, entryOf(symbol, inference)]),
    ),
    functions: [...index.globalFunctions().values()]
      .flat()
      .map((routine) => routineLine(routine, inference)),
  };
}

function entryOf(symbol: ClassSymbol, inference: Inference): object {
  const { variables, functions, events } = symbol.members();
  const { object, declaration } = symbol;
  const controls = symbol.contents.filter(hasOwnField).map((each) => [each.name, classLabel(each)]);
  const lines = {
    variables: [...variables.values()]
      .filter((each) => !each.alwaysValid && !each.sql)
      .map(variableLine),
    functions: [...functions.values()].flat().map((routine) => routineLine(routine, inference)),
    events: [...events]
      .filter(([key, { overrides }]) => !overrides || declaration?.scriptedEvents.includes(key))
      .map(([key, event]) =>
        routineLine(event, inference, !declaration?.scriptedEvents.includes(key)),
      ),
  };
  return {
    name: symbol.name,
    library: object?.declarations.library,
    within: symbol === object?.main ? undefined : (symbol.container ?? object?.main)?.tsName,
    controls: controls.length > 0 ? Object.fromEntries(controls) : undefined,
    ...Object.fromEntries(Object.entries(lines).filter(([, list]) => list.length > 0)),
  };
}

function classLabel(symbol: ClassSymbol): string {
  const emitted = emittedClass(symbol);
  return emitted.package ? emitted.key : emitted.tsName;
}

function typeLabel(type: PbType): string {
  if (type.kind === "class") return classLabel(type.class);
  if (type.kind === "array") return typeLabel(type.element);
  return type.kind === "enumeration" ? type.enumeration.name.toLowerCase() : type.kind;
}

function declared(name: string, type: PbType): string {
  const element = type.kind === "array" ? type.element : type;
  const size = "size" in element && element.size !== undefined ? `{${element.size}}` : "";
  const bounds =
    type.kind === "array" ? `[${type.bounds?.map((b) => b.join(" to ")).join(",") ?? ""}]` : "";
  return `${typeLabel(type)}${size} ${name}${bounds}`;
}

function alias({ name, tsName }: Variable | Routine): string {
  return name === tsName ? "" : ` as ${tsName}`;
}

function variableLine(variable: Variable): string {
  const { readAccess = "public", writeAccess = "public" } = variable;
  const access =
    readAccess === writeAccess ? [readAccess] : [`${readAccess}read`, `${writeAccess}write`];
  return [
    ...access.filter((word) => !word.startsWith("public")),
    ...(variable.constant ? ["constant"] : []),
    `${declared(variable.name, variable.type)}${alias(variable)}`,
  ].join(" ");
}

function routineLine(routine: Routine, inference: Inference, empty = false): string {
  const { name, access, returns, eventId } = routine;
  const parameters = routine.parameters.map((each, position) => {
    if (each.variadic) return "...";
    const unboxed = inference.passing(routine, position) === each.passing ? "" : "unboxed ";
    return `${unboxed}${each.passing === "value" ? "" : `${each.passing} `}${declared(each.name, each.type)}`;
  });
  return [
    access === "public" ? "" : `${access} `,
    `${typeLabel(returns)} ${name}(${parameters.join(", ")})`,
    eventId ? ` = ${eventId}` : "",
    alias(routine),
    empty ? " empty" : "",
  ].join("");
}
