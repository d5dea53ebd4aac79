import { checkedDataObject, type ClassSymbol } from "@pb2ts/analyzer";
import type { ts } from "ts-morph";
import type { Context } from "../module/context.js";
import { factory, modifiers, stringLiteral, SyntaxKind } from "../typescript/build.js";

/** `Columns<d_orders_row, "total">` or `Showing<...>`, if a control's columns are checked. */
export function columnsType(
  { imports, inference }: Context,
  control: ClassSymbol,
  name: "Columns" | "Showing",
): ts.TypeNode | undefined {
  const known = inference?.on ? checkedDataObject(inference.index, control) : undefined;
  if (!known) return undefined;
  const row = imports.project(known.object.companionName ?? "", known.object, "type");
  const others = known.fields
    .filter(([, kind]) => kind === "compute" || kind === "alias")
    .map(([field]) => factory.createLiteralTypeNode(stringLiteral(field)));
  return factory.createTypeReferenceNode(imports.runtime(name, "core", "type"), [
    factory.createTypeReferenceNode(row),
    ...(others.length > 0 ? [factory.createUnionTypeNode(others)] : []),
  ]);
}

/** `declare [columns]?: Columns<d_orders_row>`, in a control's own class. */
export function emitColumns(context: Context, control: ClassSymbol): ts.ClassElement[] {
  const type = columnsType(context, control, "Columns");
  if (!type) return [];
  const name = factory.createComputedPropertyName(context.imports.runtime("columns"));
  const optional = factory.createToken(SyntaxKind.QuestionToken);
  return [factory.createPropertyDeclaration(modifiers("declare"), name, optional, type, undefined)];
}
