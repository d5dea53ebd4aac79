let clock = 0;

/**
 * The one counter behind every cache. A thing that changes takes the next number, so the latest
 * revision of several things is their maximum, and it never returns to an earlier value.
 */
export function nextRevision(): number {
  return ++clock;
}
