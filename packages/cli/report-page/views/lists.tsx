import type { ComponentChildren } from "preact";
import { data, type Place } from "../data.js";
import { amend, asked, href, type Query } from "../route.js";
import { figure } from "../wording.js";

/** The start of a long list, and a button that shows more. `key` names its length in the address. */
export function firstOf<Item>(items: readonly Item[], step: number, key: string, wanted = -1) {
  const limit = Math.max(Number(asked(key)) || step, wanted + 1);
  const more = items.length > limit && (
    <button class="more" onClick={() => amend({ [key]: limit * 3 })}>
      Show more ({figure(items.length - limit)} left)
    </button>
  );
  return [items.slice(0, limit), more] as const;
}

interface PlacesProps {
  readonly places: readonly Place[];
  /** The row that they are in. */
  readonly row: number;
  readonly query?: Query;
}

/** Links to the first line in question of each object. */
export function Places({ places, row, query }: PlacesProps) {
  const [shown, more] = firstOf(places, 40, `places${row}`);
  return (
    <div class="places">
      {shown.map(([number, line, count]) => (
        <a href={href("object", { module: data.objects[number]?.module, line, ...query })}>
          {data.objects[number]?.name}
          {count > 1 && <small> ×{figure(count)}</small>}
        </a>
      ))}
      {more}
    </div>
  );
}

interface RowProps {
  /** Unique in its view. */
  readonly number: number;
  /** The number of the row that a link asks for, or -1. It is open until the reader says otherwise. */
  readonly wanted: number;
  readonly summary: ComponentChildren;
  readonly children: ComponentChildren;
}

/** A row that opens. What is inside is built only then. */
export function Row({ number, wanted, summary, children }: RowProps) {
  const opened = (asked("open") || String(wanted)).split(",").map(Number);
  const isOpen = opened.includes(number);
  const toggle = (event: Event) => {
    event.preventDefault();
    const others = opened.filter((each) => each !== number && each >= 0);
    amend({ open: (isOpen ? others : [...others, number]).join() || (wanted < 0 ? "" : "none") });
  };
  return (
    <details class="row" open={isOpen}>
      <summary onClick={toggle} data-wanted={number === wanted || undefined}>
        {summary}
      </summary>
      {isOpen && <div class="inside">{children}</div>}
    </details>
  );
}
