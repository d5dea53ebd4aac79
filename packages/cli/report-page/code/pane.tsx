import type { RefObject } from "preact";
import { useLayoutEffect, useMemo, useState } from "preact/hooks";
import type { Severity } from "../data.js";
import { highlight, type Language, type Token } from "./highlight.js";

/** In pixels, as in code.css. Lines never wrap, so a line's place follows from its number. */
export const lineHeight = 20;

const blockLines = 50;
/** Stored rows and pictures make lines of a DataWindow that no one reads to the end. */
const longestLine = 5000;

export interface PaneProps {
  readonly language: Language;
  readonly title: string;
  readonly file: string;
  readonly text: string;
  readonly scroller: RefObject<HTMLDivElement | null>;
  readonly selected: readonly number[];
  readonly marks: ReadonlyMap<number, Severity>;
  readonly onPick: (line: number) => void;
  readonly onStep: (by: number) => void;
  readonly onScroll: () => void;
}

/**
 * One text. Only the lines in view are highlighted. The others are there as plain text, which costs
 * little and lets the browser's own search find them.
 */
export function Pane(props: PaneProps) {
  const { language, text, scroller } = props;
  const blocks = useMemo(() => blocksOf(text, language), [text]);
  const [first, setFirst] = useState(0);
  const noteView = () =>
    setFirst(Math.floor((scroller.current?.scrollTop ?? 0) / lineHeight / blockLines));
  useLayoutEffect(noteView);
  const inView = Math.ceil(innerHeight / lineHeight / blockLines);
  return (
    <section class={`pane ${language}`}>
      <h2>
        {props.title} <span class="quiet what">{props.file}</span>
      </h2>
      <div
        class="code"
        tabIndex={0}
        role="group"
        data-goal={language === "powerscript" || undefined}
        aria-label={props.title}
        ref={scroller}
        onScroll={() => {
          noteView();
          props.onScroll();
        }}
        onKeyDown={(event) => {
          const by = { ArrowDown: 1, ArrowUp: -1 }[event.key];
          if (by === undefined) return;
          event.preventDefault();
          props.onStep(by);
        }}
      >
        <div class="lines">
          {blocks.map(({ lines, plain }, n) =>
            n < first - 1 || n > first + inView ? (
              <div key={n} class="plain">
                {plain}
              </div>
            ) : (
              <div key={n}>
                {lines.map((tokens, at) => lineOf(tokens, n * blockLines + at + 1, props))}
              </div>
            ),
          )}
        </div>
      </div>
    </section>
  );
}

function lineOf(tokens: readonly Token[], line: number, { selected, marks, onPick }: PaneProps) {
  const classes = ["line", marks.get(line), selected.includes(line) && "selected"];
  return (
    <div
      class={classes.filter(Boolean).join(" ")}
      data-line={line}
      onClick={() => {
        // Dragging over text to copy it is no click on a line.
        if (getSelection()?.isCollapsed !== false) onPick(line);
      }}
    >
      {tokens.map(([text, kind]) => (kind ? <span class={kind}>{text}</span> : text))}
    </div>
  );
}

function blocksOf(text: string, language: Language) {
  const all = highlight(text.replace(/\n$/, ""), language).map(shortened);
  return Array.from({ length: Math.ceil(all.length / blockLines) }, (_, n) => {
    const lines = all.slice(n * blockLines, (n + 1) * blockLines);
    return {
      lines,
      plain: lines.map((tokens) => `${tokens.map(([part]) => part).join("")}\n`).join(""),
    };
  });
}

function shortened(tokens: Token[]): Token[] {
  let length = 0;
  const over = tokens.findIndex(([text]) => (length += text.length) > longestLine);
  const [text, kind] = tokens[over] ?? [];
  if (text === undefined) return tokens;
  const kept = text.slice(0, text.length - (length - longestLine));
  return [...tokens.slice(0, over), [kept, kind], [" … (the line goes on)", "comment"]];
}
