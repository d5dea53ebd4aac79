import {
  type BoundClass,
  type BoundSetting,
  classType,
  hasOwnClass,
  isPublic,
} from "@pb2ts/analyzer";
import type { ts } from "ts-morph";
import { emitAssignment } from "../statements/assignments.js";
import { className, classTypeNode } from "../types/annotations.js";
import {
  classDeclaration,
  constructorWith,
  factory,
  field,
  statementOf,
} from "../typescript/build.js";
import { commentAbove } from "../typescript/comments.js";
import { from } from "../typescript/origins.js";
import { emitControlFields, emitOrder } from "./controls.js";
import { emitField, emitObjectVariables } from "./fields.js";
import { emitMethod, type ObjectContext } from "./routines.js";
import { SourceComments } from "../module/source-comments.js";
import { emitScript } from "../statements/script.js";
import { emitAccessors } from "./indirect-variables.js";
import { emitColumns } from "./columns.js";

/** A class, followed by the classes of those of its controls that need one. */
export function emitClass(outer: ObjectContext, bound: BoundClass): ts.Statement[] {
  const { symbol } = bound;
  const { ancestor, container } = symbol;
  if (!ancestor || !hasOwnClass(symbol)) return [];
  const context = { ...outer, self: symbol };
  // Comments are handed out in the order of the source, where external functions come first.
  const external = new Map(
    bound.routines
      .filter(
        ({ routine, span }) =>
          routine.header?.external && span.start < (bound.variables[0]?.span.start ?? 0),
      )
      .map((each) => [each, emitMethod(context, each, bound.native)]),
  );
  const variables = bound.variables.flatMap((each) =>
    each.accessors ? emitAccessors(context, each, each.accessors) : emitField(context, each),
  );
  const methods = bound.routines.map(
    (each) => external.get(each) ?? emitMethod(context, each, bound.native),
  );
  const controls = bound.contents.flatMap((each) => emitClass(outer, each));
  // A control's public properties go with its field, where a descendant can set them again.
  const setUp = [
    ...bound.settings
      .filter(({ variable }) => !container || !isPublic(variable))
      .map((setting) => emitSetting(context, bound, setting)),
    ...emitPartSettings(context, bound),
    ...emitOrder(context, bound),
  ];
  const marks = [
    ...(symbol.byValue && !ancestor.byValue
      ? [field(["static", "readonly"], "autoinstantiate", undefined, factory.createTrue())]
      : []),
    ...emitColumns(context, symbol),
    ...(container && context.usedParents.has(symbol)
      ? [field(["declare"], "parent", classTypeNode(context, container))]
      : []),
  ];
  const groups = [
    marks,
    [
      ...variables,
      ...emitObjectVariables(
        context,
        bound.variables.map(({ variable }) => variable),
      ),
    ],
    emitControlFields(context, bound),
    setUp.length > 0 ? [constructorWith(setUp)] : [],
    ...methods.map((method) => [method]),
  ];
  for (const [first] of groups) if (first) commentAbove(first, [null]);
  const declaration = classDeclaration(
    ["export"],
    symbol.tsName,
    className(context, ancestor),
    groups.flat(),
  );
  return [from(bound.span, declaration), ...controls];
}

function emitSetting(context: ObjectContext, { symbol }: BoundClass, setting: BoundSetting) {
  const { variable, value, span } = setting;
  const object = { kind: "this", type: classType(symbol) } as const;
  const target = { kind: "field", object, variable, type: variable.type } as const;
  return from(span, statementOf(emitAssignment(context, { target, value })));
}

function emitPartSettings(context: ObjectContext, { partSettings }: BoundClass) {
  const comments = new SourceComments(context.comments.text, []);
  return partSettings ? emitScript({ ...context, comments }, partSettings).statements : [];
}
