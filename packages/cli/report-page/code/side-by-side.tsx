import { useLayoutEffect, useMemo, useRef, useState } from "preact/hooks";
import type { ObjectDetail, Severity } from "../data.js";
import type { Language } from "./highlight.js";
import { type Linked, LineLinks } from "./links.js";
import { lineHeight, Pane } from "./pane.js";

/** The line to show. */
export interface Goal {
  readonly language: Language;
  readonly line: number | undefined;
}

interface Props {
  readonly detail: ObjectDetail;
  readonly module: string;
  readonly goal: Goal;
  /** Told of each line that is marked, and of the PowerScript line that it stands for. */
  readonly onPick: (language: Language, line: number, source: number | undefined) => void;
  readonly together: boolean;
}

const otherOf = { powerscript: "typescript", typescript: "powerscript" } as const;

/** An object's two texts. Picking a line in either marks its statement in both, side by side. */
export function SideBySide({ detail, module, goal, together, onPick }: Props) {
  const links = useMemo(() => new LineLinks(detail), [detail]);
  const marks = useMemo(() => marksOf(detail, links), [detail]);
  const [selected, setSelected] = useState<Linked>({ powerscript: [], typescript: [] });
  const scrollers = {
    powerscript: useRef<HTMLDivElement>(null),
    typescript: useRef<HTMLDivElement>(null),
  };
  // Where this code has put each pane, so that the scroll event which follows is not the user's.
  const placed = useRef({ powerscript: 0, typescript: 0 });

  const place = (language: Language, line: number, fromTop: number) => {
    const scroller = scrollers[language].current;
    if (!scroller) return;
    scroller.scrollTop = (line - 1) * lineHeight - fromTop;
    placed.current[language] = scroller.scrollTop;
  };
  const heightOf = (language: Language) => scrollers[language].current?.clientHeight ?? 0;
  const fromTopOf = (language: Language, line: number) =>
    (line - 1) * lineHeight - (scrollers[language].current?.scrollTop ?? 0);

  const pick = (language: Language, line: number) => {
    const linked = links.linked(language, line);
    // A line that is no part of a statement has no counterpart, only a neighbourhood.
    const alone = { powerscript: [], typescript: [], [language]: [line] };
    const shown = linked[language].includes(line) ? linked : alone;
    setSelected(shown);
    const fromTop = Math.min(
      Math.max(fromTopOf(language, line), 0),
      heightOf(language) - lineHeight,
    );
    place(language, line, fromTop);
    const [counterpart] = linked[otherOf[language]];
    const offset = ((linked[language][0] ?? line) - line) * lineHeight;
    const level = Math.min(Math.max(fromTop + offset, 0), heightOf(language) - lineHeight);
    if (counterpart !== undefined) place(otherOf[language], counterpart, level);
    onPick(language, line, language === "powerscript" ? line : shown.powerscript[0]);
  };

  /** To the start of the next statement, or of the one before. */
  const step = (language: Language, by: number) => {
    const side = language === "typescript" ? 0 : 1;
    const current = (by > 0 ? selected[language].at(-1) : selected[language][0]) ?? 0;
    const starts = detail.links.map((link) => link[side]).sort((a, b) => (a - b) * by);
    const next = starts.find((line) => (line - current) * by > 0);
    if (next !== undefined) pick(language, next);
    else scrollers[language].current?.scrollBy(0, by * lineHeight * 2);
  };

  const follow = (language: Language) => {
    const top = scrollers[language].current?.scrollTop ?? 0;
    if (!together || top === placed.current[language]) return;
    placed.current[language] = top;
    const near = links.nearest(language, Math.round((top + heightOf(language) / 3) / lineHeight));
    if (near)
      place(otherOf[language], near[otherOf[language]], fromTopOf(language, near[language]));
  };

  useLayoutEffect(() => {
    if (goal.line === undefined) return;
    place(goal.language, goal.line, heightOf(goal.language) / 4);
    pick(goal.language, goal.line);
  }, [goal]);

  const common = (language: Language) => ({
    language,
    scroller: scrollers[language],
    selected: selected[language],
    marks: marks[language],
    onPick: (line: number) => pick(language, line),
    onStep: (by: number) => step(language, by),
    onScroll: () => follow(language),
  });
  return (
    <div class="panes">
      <Pane
        title="PowerScript"
        file={detail.file}
        text={detail.powerScript}
        {...common("powerscript")}
      />
      <Pane title="TypeScript" file={module} text={detail.typeScript} {...common("typescript")} />
    </div>
  );
}

/** The lines that have findings, and the lines that those became. */
function marksOf({ findings }: ObjectDetail, links: LineLinks) {
  const marks = {
    powerscript: new Map<number, Severity>(),
    typescript: new Map<number, Severity>(),
  };
  for (const { line, severity } of findings) {
    if (line === undefined || marks.powerscript.get(line) === "error") continue;
    marks.powerscript.set(line, severity);
    const linked = links.linked("powerscript", line);
    if (!linked.powerscript.includes(line)) continue;
    for (const each of linked.typescript) marks.typescript.set(each, severity);
  }
  return marks;
}
