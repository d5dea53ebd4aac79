import { useEffect, useMemo, useState } from "preact/hooks";
import type { Language } from "../code/highlight.js";
import { type Goal, SideBySide } from "../code/side-by-side.js";
import { data, loadDetail, type ObjectDetail, type PageFinding, type PageObject } from "../data.js";
import { useArrival } from "../place.js";
import { amend, asked, href } from "../route.js";
import { counted, kindName } from "../wording.js";
import { Findings, worstFirst } from "./findings.js";
import { StateLabel } from "./state-marks.js";

export function ObjectView() {
  const number = data.objects.findIndex(({ module }) => module === asked("module"));
  const object = data.objects[number];
  const [detail, setDetail] = useState<ObjectDetail | Error>();
  useEffect(() => {
    if (object)
      loadDetail(number).then(setDetail, (error: unknown) => setDetail(new Error(String(error))));
  }, []);
  if (!object) return <main>This report has no such object.</main>;
  if (!detail) return <main class="quiet">Reading {object.name}…</main>;
  if (detail instanceof Error)
    return <main>The report is damaged or cut short. {detail.message}</main>;
  return <Detail object={object} detail={detail} />;
}

interface DetailProps {
  readonly object: PageObject;
  readonly detail: ObjectDetail;
}

/** The line that the address names, or else the one that a reader most likely wants. */
function firstGoal(findings: readonly PageFinding[], { scripts }: ObjectDetail): Goal {
  if (Number(asked("ts"))) return { language: "typescript", line: Number(asked("ts")) };
  const line = Number(asked("line")) || (findings[0]?.line ?? scripts[0]?.line);
  return { language: "powerscript", line };
}

function Detail({ object, detail }: DetailProps) {
  const findings = useMemo(() => worstFirst(detail.findings), [detail]);
  const scripts = useMemo(() => [...detail.scripts].sort((a, b) => a.line - b.line), [detail]);
  // An object, so that asking for the same line again shows it again.
  const [goal, setGoal] = useState(() => firstGoal(findings, detail));
  const [marked, setMarked] = useState(goal.language === "powerscript" ? goal.line : undefined);
  const together = !asked("apart");
  const script = scripts.filter(({ line }) => line <= (marked ?? 0)).at(-1);
  const onPick = (language: Language, line: number, source: number | undefined) => {
    setMarked(source);
    amend(language === "typescript" ? { ts: line, line: "" } : { line, ts: "" });
  };
  useArrival();
  return (
    <main class="object">
      <div class="controls">
        <h1>{object.name}</h1>
        <StateLabel state={object.state} />
        <span class="quiet">
          {kindName(object.kind)} in{" "}
          <a href={href("objects", { library: object.library })}>{object.library}</a>
        </span>
        <span class="last" />
        {scripts.length > 1 && (
          <select
            aria-label="Go to a script"
            value={script?.line ?? ""}
            onChange={(event) =>
              setGoal({ language: "powerscript", line: Number(event.currentTarget.value) })
            }
          >
            <option value="" disabled>
              {counted(scripts.length, "script")}
            </option>
            {scripts.map(({ name, line }) => (
              <option value={line}>{name}</option>
            ))}
          </select>
        )}
        {detail.links.length > 0 && (
          <label>
            <input
              type="checkbox"
              checked={together}
              onChange={() => amend({ apart: together ? 1 : "" })}
            />{" "}
            Scroll together
          </label>
        )}
      </div>
      {findings.length > 0 && (
        <Findings
          findings={findings}
          line={marked}
          onPick={({ code, line }) => {
            amend({ code });
            setMarked(line);
            setGoal({ language: "powerscript", line });
          }}
        />
      )}
      {object.state !== "left-out" && (
        <SideBySide
          detail={detail}
          module={object.module}
          goal={goal}
          together={together}
          onPick={onPick}
        />
      )}
    </main>
  );
}
