import {
  eventsOf,
  fireEventId,
  hasEventScript,
  type Argument,
  type PbClass,
  type PowerObject,
} from "@pb2ts/runtime-core";
import { hiddenState } from "./hidden-state.js";

const eventIdsOf = hiddenState(
  (type: PbClass) => new Map(eventsOf(type).map(({ name, eventId }) => [name, eventId])),
);

/** The ID of an event, such as GetFocus, whose ID depends on the kind of control. */
export function eventIdOf(object: PowerObject, name: string): string | undefined {
  return eventIdsOf(object.constructor as PbClass).get(name);
}

/** Fires an event by its name, after any user event for the plain Windows message behind it. */
export function fireSystemEvent(
  object: PowerObject,
  name: string,
  args: readonly Argument[],
  plainId?: string,
): void {
  for (const id of new Set([plainId, eventIdOf(object, name)])) {
    if (id) fireEventId(object, id, ...args);
  }
}

const eventNamesOf = hiddenState((type: PbClass) => {
  const names = new Map<string | undefined, string[]>();
  for (const { name, eventId } of eventsOf(type))
    names.set(eventId, [...(names.get(eventId) ?? []), name]);
  return names;
});

/** Whether the object has a script for an event with one of these IDs. */
export function listensFor(object: PowerObject, ...ids: string[]): boolean {
  const names = eventNamesOf(object.constructor as PbClass);
  return ids.some((id) => names.get(id)?.some((name) => hasEventScript(object, name)));
}
