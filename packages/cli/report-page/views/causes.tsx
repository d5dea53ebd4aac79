import { data, type PageCause } from "../data.js";
import { useArrival } from "../place.js";
import { asked, href } from "../route.js";
import { overall, severityRank } from "../states.js";
import { counted, figure, share } from "../wording.js";
import { firstOf, Places, Row } from "./lists.js";

export const plan = data.causes.filter(({ blocks }) => blocks);

/** What blocks no object, though it may explain what does, as an absent library would. */
export const remarks = data.causes
  .filter(({ blocks }) => !blocks)
  .sort(
    (a, b) => severityRank[a.severity] - severityRank[b.severity] || a.code.localeCompare(b.code),
  );

export function causeLink({ code, subject }: PageCause): string {
  return href("causes", { code, subject });
}

export function CauseName({ cause }: { cause: PageCause }) {
  const { code, subject, message, severity, blocks } = cause;
  const title = data.codes[code]?.title ?? code;
  const tone = blocks && severity !== "error" ? "incomplete" : severity;
  const text =
    message ?? (subject === undefined ? data.codes[code]?.cause : `${title}: ${subject}`);
  return (
    <span class="cause">
      <span class="what" title={text}>
        {text?.split("\n")[0]}
      </span>
      <small>
        <span class={`state ${tone}`}>{title}</span> · {code} · {counted(cause.count, "place")}
      </small>
    </span>
  );
}

/** The share of objects that are ready once some are freed, with the gain marked. */
export function ReadyAfter({ freed }: { freed: number }) {
  const total = data.objects.length;
  return (
    <span class="after">
      <span class="bar track">
        <span class="ready" style={{ width: `${(overall.ready / total) * 100}%` }} />
        <span class="gain" style={{ width: `${(freed / total) * 100}%` }} />
      </span>
      <b>{share(overall.ready + freed, total, 1)}</b>
    </span>
  );
}

function Explanation({ cause, row }: { cause: PageCause; row: number }) {
  const [elsewhere, more] = firstOf(cause.elsewhere, 20, `elsewhere${row}`);
  return (
    <>
      <p>{data.codes[cause.code]?.cause}</p>
      <p>
        <b>What to do:</b> {data.codes[cause.code]?.remedy}
      </p>
      <Places places={cause.places} row={row} query={{ code: cause.code }} />
      {elsewhere.map((text) => (
        <p class="quiet">{text}</p>
      ))}
      {more}
    </>
  );
}

export function Causes() {
  useArrival();
  const wanted = [...plan, ...remarks].findIndex(
    ({ code, subject = "" }) => code === asked("code") && subject === asked("subject"),
  );
  const [steps, moreSteps] = firstOf(plan, 50, "shown", wanted < plan.length ? wanted : -1);
  const [others, moreOthers] = firstOf(remarks, 50, "remarks", wanted - plan.length);
  return (
    <main>
      <section class="card plan">
        <h2>What blocks objects</h2>
        <p class="quiet">
          {plan.length === 0
            ? "Nothing does."
            : "Each frees the most objects, given those above it. The last column is the share of objects that are ready once a cause and those above it are fixed, if fixing them uncovers nothing more."}
        </p>
        {plan.length > 0 && (
          <div class="heading columns">
            <span />
            <span>Cause</span>
            <span class="number">Objects</span>
            <span class="number">Ready afterwards</span>
          </div>
        )}
        {steps.map((cause, n) => (
          <Row
            number={n}
            wanted={wanted}
            summary={
              <span class="columns">
                <span class="rank">{n + 1}</span>
                <CauseName cause={cause} />
                <b class="number">{figure(cause.places.length)}</b>
                <ReadyAfter freed={cause.freed ?? 0} />
              </span>
            }
          >
            <Explanation cause={cause} row={n} />
          </Row>
        ))}
        {moreSteps}
      </section>
      {remarks.length > 0 && (
        <section class="card remarks">
          <h2>To review</h2>
          <p class="quiet">Findings that block no object by themselves.</p>
          {others.map((cause, n) => (
            <Row
              number={plan.length + n}
              wanted={wanted}
              summary={
                <span class="columns">
                  <CauseName cause={cause} />
                  <span class="number">
                    {cause.places.length > 0 && counted(cause.places.length, "object")}
                  </span>
                </span>
              }
            >
              <Explanation cause={cause} row={plan.length + n} />
            </Row>
          ))}
          {moreOthers}
        </section>
      )}
    </main>
  );
}
