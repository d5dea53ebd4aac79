/** The line that starts a script, up to its semicolon, or one that ends a script or a section. */
const boundary =
  /\n[ \t]*(?:end[ \t]+(\w+)|(?:(?:public|protected|private|global)[ \t]+)?(?:function|subroutine|event)[ \t][^\n;"'/]*;)/gi;

const scriptEnds = new Set(["function", "subroutine", "event"]);
const sectionEnds = new Set(["type", "prototypes", "variables", "forward", "on"]);

/**
 * An export with the bodies of its functions and events cut out.
 * This goes by the look of lines, so the result counts only if it parses with no error.
 */
export function withoutScripts(text: string): string {
  let kept = "";
  let done = 0;
  let bodyStart: number | undefined;
  for (const { 0: line, 1: ended, index } of text.matchAll(boundary)) {
    const word = ended?.toLowerCase();
    if (word === undefined) bodyStart = index + line.length;
    else if (sectionEnds.has(word)) bodyStart = undefined;
    else if (scriptEnds.has(word) && bodyStart !== undefined) {
      if (!endsInComment(text.slice(bodyStart, index))) {
        kept += text.slice(done, bodyStart);
        done = index;
      }
      bodyStart = undefined;
    }
  }
  return kept + text.slice(done);
}

function endsInComment(body: string): boolean {
  return countOf("/*", body) > countOf("*/", body);
}

function countOf(mark: string, text: string): number {
  let count = 0;
  for (let at = text.indexOf(mark); at >= 0; at = text.indexOf(mark, at + mark.length)) count++;
  return count;
}
