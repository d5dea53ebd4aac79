import path from "node:path";
import { buildRecord } from "../installation.js";
import type { Conversion, ConvertedObject } from "../pipeline/convert-project.js";
import { type Finding, worstFirst } from "../pipeline/finding.js";
import { builtinState } from "../pipeline/supplied.js";
import { sqlInventory } from "../sql/inventory.js";
import { type Need, needsOf } from "./dependencies.js";
import { groups } from "./groups.js";

export const reportPath = "pb2ts-report.json";

export interface Summary {
  /** All that were found, with those that are left out. */
  readonly objects: number;
  readonly leftOut: number;
  readonly parsed: number;
  readonly converted: number;
  readonly typeChecked: number;
  readonly builtinCalls: number;
  readonly builtinCallsMissing: number;
  readonly builtinCallsSupplied: number;
  /** The calls to built-ins that give a fixed answer and do nothing. */
  readonly builtinCallsStub: number;
}

/** Findings with one code and subject, such as all the uses of one absent name. */
export interface Cause {
  readonly code: string;
  readonly severity: Finding["severity"];
  readonly subject?: string;
  /** The first finding's. */
  readonly message: string;
  readonly count: number;
  readonly objects: readonly string[];
}

export type Report = ReturnType<typeof reportOf>;

/** pb2ts-report.json. Its paths are relative to the inputs, so that it is the same on any machine. */
export function reportOf(conversions: readonly Conversion[]) {
  const several = conversions.length > 1;
  const findings = conversions.flatMap(({ project, findings }) =>
    findings.map((finding) => ({
      ...finding,
      message: finding.message.replaceAll(project.root + path.sep, ""),
      ...(finding.file !== undefined && { file: relativeTo(project.root, finding.file) }),
      ...(several && { target: project.name }),
    })),
  );
  return {
    formatVersion: 1,
    version: buildRecord().version,
    summary: summaryOf(conversions),
    causes: causesOf(findings),
    builtins: builtinsOf(conversions),
    ...needsListed(conversions),
    objects: conversions.flatMap(({ project, objects }) =>
      objects.map(({ source, sourceDigest, module, converted, typeChecked }) => ({
        name: source.name,
        kind: source.kind,
        library: source.library,
        ...(several && { target: project.name }),
        file: relativeTo(project.root, source.file),
        sourceDigest,
        module: several ? `${project.name}/${module.path}` : module.path,
        parsed: module.parsed,
        converted,
        typeChecked,
      })),
    ),
    leftOut: conversions.flatMap(({ project }) =>
      project.leftOut.map((object) => ({
        ...object,
        ...(several && { target: project.name }),
        file: relativeTo(project.root, object.file),
      })),
    ),
    sql: conversions.flatMap((conversion) =>
      sqlInventory(conversion).flatMap((statements, at) =>
        statements.map((statement) => ({
          object: conversion.objects[at]?.source.name,
          ...(several && { target: conversion.project.name }),
          ...statement,
        })),
      ),
    ),
    diagnostics: findings,
  };
}

export function summaryOf(conversions: readonly Conversion[]): Summary {
  const objects = conversions.flatMap((conversion) => conversion.objects);
  const count = (test: (object: ConvertedObject) => boolean) => objects.filter(test).length;
  const calls = builtinCallsOf(conversions);
  const leftOut = conversions.flatMap(({ project }) => project.leftOut).length;
  return {
    objects: objects.length + leftOut,
    leftOut,
    parsed: count((object) => object.module.parsed),
    converted: count((object) => object.converted),
    typeChecked: count((object) => object.typeChecked),
    builtinCalls: calls.length,
    builtinCallsMissing: calls.filter(({ state }) => state === "missing").length,
    builtinCallsSupplied: calls.filter(({ state }) => state === "supplied").length,
    builtinCallsStub: calls.filter(({ state }) => state === "stub").length,
  };
}

/** What findings that belong together have in common. */
export function causeKey({ code, subject }: Finding): string {
  return `${code} ${subject?.toLowerCase() ?? ""}`;
}

/** Errors before warnings, and then those that touch the most objects. */
export function causesOf(findings: readonly Finding[]): Cause[] {
  return groups(findings, causeKey)
    .map((group): Cause => {
      const { code, severity, subject, message } = group[0];
      const objects = [...new Set(group.flatMap((finding) => finding.object ?? []))];
      return { code, severity, subject, message, count: group.length, objects };
    })
    .sort((a, b) => worstFirst(a, b) || b.objects.length - a.objects.length || b.count - a.count);
}

function builtinCallsOf(conversions: readonly Conversion[]) {
  return conversions.flatMap(({ objects, supplied }) =>
    objects.flatMap(({ module }) =>
      module.builtinCalls.map((call) => ({ name: call.name, state: builtinState(call, supplied) })),
    ),
  );
}

function builtinsOf(conversions: readonly Conversion[]) {
  return groups(builtinCallsOf(conversions), ({ name, state }) => `${name} ${state}`)
    .map((group) => ({ ...group[0], calls: group.length }))
    .sort((a, b) => b.calls - a.calls);
}

function needsListed(conversions: readonly Conversion[]) {
  const needs = needsOf(conversions);
  const usersOf = ({ uses }: Need) => [...new Set(uses.map(({ object }) => object.source.name))];
  const ofKinds = (...kinds: Need["kind"][]) => needs.filter(({ kind }) => kinds.includes(kind));
  return {
    dependencies: ofKinds("dll", "assembly", "ole", "database").map((need) => {
      const { kind, name, supplied, found } = need;
      return { kind, name, supplied, found, objects: usersOf(need) };
    }),
    files: ofKinds("picture", "file").map((need) => {
      const { kind, name, found, paths } = need;
      return { kind, name, found, paths, objects: usersOf(need) };
    }),
  };
}

export function relativeTo(folder: string, file: string): string {
  return path.relative(folder, file).split(path.sep).join("/");
}
