import {
  attributeText,
  type AttributeValue,
  defaultsOf,
  writeValue,
} from "@pb2ts/parser/datawindow/definition";
import type { Engine } from "../engine/engine.js";
import { databaseProperties } from "./database-properties.js";
import { exchangeProperties } from "./exchange-properties.js";
import { type Property, stored } from "./property.js";
import { reportedProperties } from "./reported-properties.js";

const BAND = /^((?:header|detail|summary|footer|trailer)(?:\[\d+])?)\.(.+)$/;
const GROUP_BAND = /^(header|trailer|tree\.level)\.(\d+)\.(.+)$/;
const SECTION = /^((?:export|import)\.\w+|\w+)\.(.+)$/;
/** Where a property is kept under another name than Describe knows it by. */
const STORED_AS: Readonly<Record<string, string>> = {
  "table.updatetable": "table.update",
  sparse: "sparse.names",
};
const UNQUOTED = /^(?:table\.(?:retrieve|procedure)|sparse\.names)$/;

const computedProperties = new Map([
  ...reportedProperties,
  ...Object.entries({ ...databaseProperties, ...exchangeProperties }),
]);

function computed(dw: Engine, name: string): Property | undefined {
  const key = name.replace(/\[\d+]\.?/, "[].");
  const property = computedProperties.get(key);
  if (!property) return undefined;
  const index = Number(/\[(\d+)]/.exec(name)?.[1] ?? 0);
  if (key !== name && property.get(dw, index) === undefined) return undefined;
  return {
    get: () => property.get(dw, index) ?? "",
    ...(property.set && {
      set(value) {
        const text = typeof value === "object" ? writeValue(key, value) : attributeText(value);
        return property.set?.(dw, text ?? "") ?? false;
      },
    }),
    bare: property.bare ?? false,
  };
}

function groupProperty(
  dw: Engine,
  band: string,
  level: number,
  name: string,
): Property | undefined {
  const group = dw.model.groups[level - 1];
  const key = [`${band === "trailer" ? band : "header"}.${name}`, name].find((each) =>
    group?.has(each),
  );
  return group && key !== undefined ? stored(dw, group, key) : undefined;
}

function storedProperty(dw: Engine, name: string): Property | undefined {
  const { model } = dw;
  if (model.datawindow.has(name)) return stored(dw, model.datawindow, name);
  const [, groupBand, level, ofGroup] = GROUP_BAND.exec(name) ?? [];
  if (groupBand && ofGroup) return groupProperty(dw, groupBand, Number(level), ofGroup);
  const [, owner = "", own = ""] = BAND.exec(name) ?? SECTION.exec(name) ?? [];
  const isSection =
    defaultsOf(owner).size > 0 || Object.hasOwn(model.definition.sections ?? {}, owner);
  const part =
    owner === "table"
      ? model.table
      : (model.bands.get(owner) ?? (isSection ? model.section(owner) : undefined));
  return part?.has(own) ? stored(dw, part, own) : undefined;
}

/** SetSort and SetFilter. Those of shared rows are kept in the primary, whoever sets them. */
export function setSharedCriteria(
  dw: Engine,
  key: "sort" | "filter",
  text: AttributeValue,
): boolean {
  const { shared } = dw;
  if (!stored(dw, shared.owner.model.table, key).set?.(text)) return false;
  shared[key === "sort" ? "sorter" : "filterer"] = dw;
  return true;
}

/** A property of the DataWindow object itself, by what follows "datawindow."; undefined for none. */
export function objectProperty(dw: Engine, given: string): Property | undefined {
  const found = computed(dw, given);
  if (found) return found;
  const name = Object.hasOwn(STORED_AS, given) ? (STORED_AS[given] as string) : given;
  const property = storedProperty(dw, name);
  if (!property) return undefined;
  if (UNQUOTED.test(name) && property.get() !== "") return { ...property, bare: true };
  // As a property, a secondary's sort or filter is its own, and has no effect while it shares.
  const key = name === "table.sort" ? "sort" : name === "table.filter" && "filter";
  if (!key || dw.shared.owner !== dw) return property;
  return { get: () => property.get(), set: (value) => setSharedCriteria(dw, key, value) };
}
