import { type BoundClass, findVariable, hasOwnClass, hasOwnField, isPublic } from "@pb2ts/analyzer";
import type { ts } from "ts-morph";
import { emitValueFor } from "../expressions/colors.js";
import { callRuntime, type Context } from "../module/context.js";
import { className, classTypeNode } from "../types/annotations.js";
import {
  arrayLiteral,
  factory,
  field,
  objectLiteral,
  property,
  statementOf,
  stringLiteral,
} from "../typescript/build.js";
import { from } from "../typescript/origins.js";
import { columnsType } from "./columns.js";

/** A field for each control or menu item, with the properties that the painter set. */
export function emitControlFields(context: Context, container: BoundClass): ts.ClassElement[] {
  return container.contents
    .filter(({ symbol }) => hasOwnField(symbol))
    .map(({ symbol, settings, span }) => {
      const tsName = findVariable(container.symbol, symbol.key)?.tsName ?? symbol.name;
      const inherited = findVariable(container.symbol.ancestor, symbol.key)?.tsName === tsName;
      const properties = settings
        .filter(({ variable }) => isPublic(variable))
        .map(
          ({ variable, value }) =>
            [variable.tsName, emitValueFor(context, variable, value)] as const,
        );
      const control = callRuntime(context, "control", [
        factory.createThis(),
        stringLiteral(symbol.name),
        className(context, symbol),
        ...(properties.length > 0 ? [objectLiteral(properties)] : []),
      ]);
      const showing = hasOwnClass(symbol) ? undefined : columnsType(context, symbol, "Showing");
      const type =
        showing && factory.createIntersectionTypeNode([classTypeNode(context, symbol), showing]);
      return from(span, field([inherited && "override"], tsName, type, control));
    });
}

/** A descendant menu may put its own items between those that it inherits. */
export function emitOrder(context: Context, { order }: BoundClass): ts.Statement[] {
  if (!order) return [];
  const children = arrayLiteral(order.map(({ tsName }) => property(factory.createThis(), tsName)));
  return [statementOf(callRuntime(context, "orderChildren", [factory.createThis(), children]))];
}
