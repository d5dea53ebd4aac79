/**
 * Whether a page is in a range such as "1,2,5-10". An empty range is every page, and "5-" goes to the
 * end. Undefined for text that is not a range.
 */
export function pageNumbersIn(range: string): ((page: number) => boolean) | undefined {
  const spans: (readonly [from: number, to: number])[] = [];
  for (const part of range.split(",").filter((each) => each.trim() !== "")) {
    const [whole, from, dash, to] = /^(\d*) *(-?) *(\d*)$/.exec(part.trim()) ?? [];
    if (whole === undefined || (!dash && to)) return undefined;
    spans.push([Number(from), dash ? Number(to || Infinity) : Number(from)]);
  }
  return (page) => spans.length === 0 || spans.some(([from, to]) => page >= from && page <= to);
}
