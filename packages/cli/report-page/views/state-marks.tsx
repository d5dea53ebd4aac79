import type { State } from "../data.js";
import { href } from "../route.js";
import { overall, stateNames, states, type Tally } from "../states.js";
import { counted, figure } from "../wording.js";

export function StateLabel({ state }: { state: State }) {
  return <span class={`state ${state}`}>{stateNames[state]}</span>;
}

/** A bar of the shares of each state. Each part leads to its objects, as the legend does for the keyboard. */
export function StateBar({ counts, library }: { counts: Tally; library?: string }) {
  return (
    <div class="bar">
      {states
        .filter((state) => counts[state] > 0)
        .map((state) => {
          const label = `${stateNames[state]}: ${counted(counts[state], "object")}`;
          const link = href("objects", { library, state });
          return (
            <a
              class={state}
              style={{ flexGrow: counts[state] }}
              href={link}
              title={label}
              tabIndex={-1}
            />
          );
        })}
    </div>
  );
}

export function Legend() {
  return (
    <div class="legend">
      {states
        .filter((state) => overall[state] > 0)
        .map((state) => (
          <a href={href("objects", { state })}>
            <StateLabel state={state} /> <b>{figure(overall[state])}</b>
          </a>
        ))}
    </div>
  );
}
