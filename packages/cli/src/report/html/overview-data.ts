import path from "node:path";
import { isDefinition, lineAndColumn } from "@pb2ts/parser";
import { cliDiagnostics } from "../../diagnostics.js";
import { diagnosticKinds } from "../../explain/kinds.js";
import { buildRecord } from "../../installation.js";
import type { Conversion, ConvertedObject } from "../../pipeline/convert-project.js";
import type { Finding } from "../../pipeline/finding.js";
import { sqlInventory } from "../../sql/inventory.js";
import { needsOf } from "../dependencies.js";
import { groups } from "../groups.js";
import { planOf } from "../plan.js";
import { causeKey, relativeTo, summaryOf } from "../report.js";
import type { PageCause, PageData, PageDependency, PageObject, Place, State } from "./page-data.js";

/** An object with its conversion and its number in the page. */
interface Numbered {
  readonly conversion: Conversion;
  readonly object: ConvertedObject;
  readonly number: number;
}

function numbered(conversions: readonly Conversion[]): Numbered[] {
  return conversions
    .flatMap((conversion) => conversion.objects.map((object) => ({ conversion, object })))
    .map((each, number) => ({ ...each, number }));
}

/** The objects that are left out, with the findings that say why. Their numbers follow the others'. */
export function leftOutOf(conversions: readonly Conversion[]) {
  const first = conversions.reduce((sum, { objects }) => sum + objects.length, 0);
  return conversions
    .flatMap((conversion) => conversion.project.leftOut.map((object) => ({ conversion, object })))
    .map(({ conversion, object }, n) => {
      const findings = conversion.project.findings.filter(
        // That of a damaged entry is on its library.
        ({ file, subject }) =>
          file === object.file || (subject === object.name && file === path.dirname(object.file)),
      );
      return { conversion, object, findings, number: first + n };
    });
}

type LeftOut = ReturnType<typeof leftOutOf>[number];

/** All that the page shows, but for the objects' texts. */
export function overviewData(conversions: readonly Conversion[]): PageData {
  const all = numbered(conversions);
  const leftOut = leftOutOf(conversions);
  const several = conversions.length > 1;
  const causes = causesOf(conversions, all, leftOut);
  const kinds = diagnosticKinds.filter(({ code }) => causes.some((cause) => cause.code === code));
  return {
    name: conversions.map(({ project }) => project.name).join(", "),
    version: buildRecord().version,
    typeCheckRan: conversions.every(({ typeCheckRan }) => typeCheckRan),
    summary: summaryOf(conversions),
    objects: [
      ...all.map((each) => pageObject(each, several)),
      ...leftOut.map((each) => leftOutObject(each, several)),
    ],
    causes,
    dependencies: dependenciesOf(conversions, all),
    sql: conversions
      .flatMap(sqlInventory)
      .flatMap((statements, object) => statements.map((each) => ({ ...each, object }))),
    codes: Object.fromEntries(
      kinds.map(({ code, title, cause, remedy }) => [code, { title, cause, remedy }]),
    ),
  };
}

/** The same on any machine. */
export function portableMessage({ message }: Finding, { project }: Conversion): string {
  return message.replaceAll(project.root + path.sep, "");
}

function pageObject({ conversion, object }: Numbered, several: boolean): PageObject {
  const { source, module, findings } = object;
  const target = several ? `${conversion.project.name}/` : "";
  const isScripted = !isDefinition(source.kind);
  return {
    name: source.name,
    kind: source.kind,
    library: target + source.library,
    module: target + module.path,
    state: stateOf(object),
    lines: isScripted ? lineAndColumn(source.text, source.text.trimEnd().length).line : 0,
    ...severitiesOf(findings),
  };
}

function leftOutObject({ conversion, object, findings }: LeftOut, several: boolean): PageObject {
  const target = several ? `${conversion.project.name}/` : "";
  return {
    name: object.name,
    kind: object.kind,
    library: target + object.library,
    module: target + relativeTo(conversion.project.root, object.file),
    state: "left-out",
    lines: 0,
    ...severitiesOf(findings),
  };
}

function severitiesOf(findings: readonly Finding[]) {
  const count = (wanted: string) => findings.filter(({ severity }) => severity === wanted).length;
  return { errors: count("error"), warnings: count("warning") };
}

function stateOf({ converted, findings }: ConvertedObject): State {
  if (!converted) return "errors";
  if (findings.some(({ severity }) => severity === "error")) return "type-errors";
  return findings.some(blocks) ? "incomplete" : "ready";
}

function blocks({ code, severity }: Finding): boolean {
  return severity === "error" || code === cliDiagnostics.missingBuiltin.code;
}

function causesOf(
  conversions: readonly Conversion[],
  all: readonly Numbered[],
  leftOut: readonly LeftOut[],
): PageCause[] {
  const owners = [...all.map((each) => ({ ...each, findings: each.object.findings })), ...leftOut];
  const owned = new Set(owners.flatMap(({ findings }) => findings));
  const found = [
    ...owners.flatMap(({ conversion, findings, number }) =>
      findings.map((finding) => ({ finding, conversion, number })),
    ),
    ...conversions.flatMap((conversion) =>
      conversion.findings
        .filter((finding) => !owned.has(finding))
        .map((finding) => ({ finding, conversion, number: -1 })),
    ),
  ];
  // Objects that are left out for one reason have one cause, though each is its finding's subject.
  for (const each of found.filter(({ number }) => number >= all.length)) {
    each.finding = { ...each.finding, subject: undefined };
  }
  const causes = groups(found, ({ finding }) => causeKey(finding)).map((group): PageCause => {
    const [{ finding: first, conversion: itsOwn }] = group;
    const wording = first.message.toLowerCase();
    const isAlike = group.every(({ finding }) => finding.message.toLowerCase() === wording);
    const inObjects = group.filter(({ number }) => number >= 0);
    return {
      code: first.code,
      severity: first.severity,
      subject: first.subject && portableMessage({ ...first, message: first.subject }, itsOwn),
      message: isAlike ? portableMessage(first, itsOwn) : undefined,
      count: group.length,
      blocks: inObjects.some(({ number }) => blocks(first) || number >= all.length),
      places: placesOf(
        inObjects.map(({ number, finding }) => ({ number, line: sourceLineOf(finding) ?? 0 })),
      ),
      elsewhere: group
        .filter(({ number }) => number < 0)
        .map(({ finding, conversion }) => {
          const file = finding.file && relativeTo(conversion.project.root, finding.file);
          return `${file ? `${file}: ` : ""}${portableMessage(finding, conversion)}`;
        }),
    };
  });
  causes.sort((a, b) => b.places.length - a.places.length || b.count - a.count);
  const plan = planOf(
    causes.filter((cause) => cause.blocks),
    ({ places }) => places.map(([object]) => object),
  );
  return [
    ...plan.map(({ cause, freed }) => ({ ...cause, freed })),
    ...causes.filter((cause) => !cause.blocks),
  ];
}

/** A finding in edited TypeScript has a line that the page's texts lack. */
export function sourceLineOf({ file = "", line }: Finding): number | undefined {
  return file.endsWith(".ts") ? undefined : line;
}

function dependenciesOf(
  conversions: readonly Conversion[],
  all: readonly Numbered[],
): PageDependency[] {
  const numbers = new Map(all.map(({ object, number }) => [object, number]));
  return needsOf(conversions)
    .map(({ kind, name, supplied, found, members, uses }) => ({
      kind,
      name,
      supplied,
      found,
      members,
      places: placesOf(
        uses.map(({ object, span }) => ({
          number: numbers.get(object) ?? -1,
          line: lineAndColumn(object.source.text, span.start).line,
        })),
      ),
    }))
    .sort(
      (a, b) => Number(a.found ?? 0) - Number(b.found ?? 0) || b.places.length - a.places.length,
    );
}

function placesOf(uses: readonly { readonly number: number; readonly line: number }[]): Place[] {
  return groups(uses, ({ number }) => number).map((own) => [
    own[0].number,
    own[0].line,
    own.length,
  ]);
}
