import { useEffect, useMemo, useState } from "preact/hooks";
import { data, loadDetail, type ObjectDetail } from "../data.js";
import { useArrival } from "../place.js";
import { amend, asked, href } from "../route.js";
import { counted, figure } from "../wording.js";
import { firstOf } from "./lists.js";

type Texts = Pick<ObjectDetail, "powerScript" | "typeScript">;

interface Hit {
  readonly object: number;
  readonly line: number;
  /** The line's text before the match, the match, and the text after it. */
  readonly parts: readonly [string, string, string];
}

const mostHits = 10_000;
const objectsAtOnce = 50;

/** The texts of the objects that have been read so far. They are kept for later searches. */
const texts: Texts[] = [];
let reading: Promise<void> | undefined;

async function readAll(): Promise<void> {
  while (texts.length < data.objects.length) {
    const batch = data.objects.slice(texts.length, texts.length + objectsAtOnce);
    const details = await Promise.all(batch.map((_, n) => loadDetail(texts.length + n)));
    texts.push(...details.map(({ powerScript, typeScript }) => ({ powerScript, typeScript })));
  }
}

/** The first match on each line. */
function find(sought: string, language: keyof Texts, wholeWord: boolean): Hit[] {
  const literal = sought.replace(/[\\^$.*+?()[\]{}|]/g, "\\$&");
  const pattern = new RegExp(wholeWord ? `(?<![\\w$#%])${literal}(?![\\w$#%])` : literal, "gi");
  const hits: Hit[] = [];
  for (const [object, { [language]: text }] of texts.entries()) {
    let [line, start, end] = [0, 0, -1];
    for (const { 0: match, index } of text.matchAll(pattern)) {
      if (index <= end) continue;
      for (; end < index; line++) {
        start = end + 1;
        end = text.indexOf("\n", start);
        if (end < 0) end = text.length;
      }
      const before = text.slice(Math.max(start, index - 80), index).trimStart();
      const after = text.slice(index + match.length, Math.min(end, index + match.length + 160));
      if (hits.push({ object, line, parts: [before, match, after] }) === mostHits) return hits;
    }
  }
  return hits;
}

export function Search() {
  const [state, setState] = useState<"reading" | "read" | "damaged">(
    texts.length === data.objects.length ? "read" : "reading",
  );
  useEffect(() => {
    (reading ??= readAll()).then(
      () => setState("read"),
      () => setState("damaged"),
    );
  }, []);
  useArrival();
  const [sought, inTypeScript, wholeWord] = [asked("q"), !!asked("typescript"), !!asked("word")];
  const hits = useMemo(
    () =>
      sought.trim() ? find(sought, inTypeScript ? "typeScript" : "powerScript", wholeWord) : [],
    [sought, inTypeScript, wholeWord, state],
  );
  const [shown, more] = firstOf(hits, 200, "shown");
  const objects = counted(new Set(hits.map(({ object }) => object)).size, "object");
  const found = `${hits.length === mostHits ? `The first ${figure(mostHits)} lines` : counted(hits.length, "line")} in ${objects}`;
  const status = {
    reading: "Reading the sources…",
    read: sought.trim() && found,
    damaged: "The report is damaged or cut short, so some objects are not searched.",
  };
  return (
    <main>
      <section class="card">
        <div class="controls">
          <input
            type="search"
            placeholder="Find in the sources"
            aria-label="Find in the sources"
            data-wanted
            value={sought}
            onInput={(event) => amend({ q: event.currentTarget.value, shown: "" })}
          />
          <Choice name="word" label="Whole word" />
          <Choice name="typescript" label="In the TypeScript" />
          <span class="quiet last" role="status">
            {status[state]}
          </span>
        </div>
        <div class="hits">
          {shown.map(({ object, line, parts: [before, match, after] }) => {
            const { module, name } = data.objects[object] ?? {};
            return (
              <a
                class="columns"
                href={href("object", { module, [inTypeScript ? "ts" : "line"]: line })}
              >
                <span class="what">
                  {name} <small>{line}</small>
                </span>
                <code class="what">
                  {before}
                  <mark>{match}</mark>
                  {after}
                </code>
              </a>
            );
          })}
        </div>
        {more}
      </section>
    </main>
  );
}

function Choice({ name, label }: { name: string; label: string }) {
  const isOn = asked(name) !== "";
  return (
    <label>
      <input type="checkbox" checked={isOn} onChange={() => amend({ [name]: isOn ? "" : 1 })} />{" "}
      {label}
    </label>
  );
}
