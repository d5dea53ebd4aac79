import { useLayoutEffect, useRef } from "preact/hooks";
import { data, type PageFinding } from "../data.js";
import { asked } from "../route.js";
import { severityRank } from "../states.js";
import { firstOf } from "./lists.js";

export function worstFirst(findings: readonly PageFinding[]): PageFinding[] {
  return [...findings].sort((a, b) => severityRank[a.severity] - severityRank[b.severity]);
}

interface Props {
  /** The worst first. */
  readonly findings: readonly PageFinding[];
  /** The PowerScript line that is marked. */
  readonly line: number | undefined;
  readonly onPick: (finding: PageFinding) => void;
}

/** An object's findings. The one that the address leads to is marked, and kept in view. */
export function Findings({ findings, line, onPick }: Props) {
  const isAsked = ({ code }: PageFinding) => code === asked("code");
  const onLine = findings.filter((finding) => finding.line === line);
  const current = onLine.find(isAsked) ?? onLine[0] ?? findings.find((f) => isAsked(f) && !f.line);
  const [shown, more] = firstOf(
    findings,
    100,
    "findings",
    current ? findings.indexOf(current) : -1,
  );
  const list = useRef<HTMLDivElement>(null);
  useLayoutEffect(() => {
    list.current?.querySelector("[aria-current]")?.scrollIntoView({ block: "nearest" });
  }, [current]);
  return (
    <div class="findings" ref={list}>
      {shown.map((finding) => (
        <button
          aria-current={finding === current || undefined}
          onClick={() => onPick(finding)}
          title={data.codes[finding.code]?.remedy}
        >
          <span class={`state ${finding.severity}`}>{finding.code}</span>
          <span class="quiet">{finding.line !== undefined && `line ${finding.line}`}</span>
          <span>{finding.message}</span>
        </button>
      ))}
      {more}
    </div>
  );
}
