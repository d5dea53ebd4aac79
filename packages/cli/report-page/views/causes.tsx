import { data, type PageCause } from "../data.js";
import { href } from "../route.js";
import { overall } from "../states.js";
import { counted, figure, share } from "../wording.js";
import { Places, Row, useFirst } from "./lists.js";

export const plan = data.causes.filter(({ blocks }) => blocks);

const rank = { error: 0, warning: 1, info: 2 };

/** What blocks no object, though it may explain what does, as an absent library would. */
export const remarks = data.causes
  .filter(({ blocks }) => !blocks)
  .sort((a, b) => rank[a.severity] - rank[b.severity] || a.code.localeCompare(b.code));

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

function Explanation({ cause }: { cause: PageCause }) {
  const [elsewhere, more] = useFirst(cause.elsewhere, 20);
  return (
    <>
      <p>{data.codes[cause.code]?.cause}</p>
      <p>
        <b>What to do:</b> {data.codes[cause.code]?.remedy}
      </p>
      <Places places={cause.places} />
      {elsewhere.map((text) => (
        <p class="quiet">{text}</p>
      ))}
      {more}
    </>
  );
}

export function Causes({ query }: { query: URLSearchParams }) {
  const isWanted = ({ code, subject = "" }: PageCause) =>
    code === query.get("code") && subject === (query.get("subject") ?? "");
  const [steps, moreSteps] = useFirst(plan, 50);
  const [others, moreOthers] = useFirst(remarks, Math.max(50, remarks.findIndex(isWanted) + 1));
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
            wanted={isWanted(cause)}
            summary={
              <span class="columns">
                <span class="rank">{n + 1}</span>
                <CauseName cause={cause} />
                <b class="number">{figure(cause.places.length)}</b>
                <ReadyAfter freed={cause.freed ?? 0} />
              </span>
            }
          >
            <Explanation cause={cause} />
          </Row>
        ))}
        {moreSteps}
      </section>
      {remarks.length > 0 && (
        <section class="card remarks">
          <h2>To review</h2>
          <p class="quiet">Findings that block no object by themselves.</p>
          {others.map((cause) => (
            <Row
              wanted={isWanted(cause)}
              summary={
                <span class="columns">
                  <CauseName cause={cause} />
                  <span class="number">
                    {cause.places.length > 0 && counted(cause.places.length, "object")}
                  </span>
                </span>
              }
            >
              <Explanation cause={cause} />
            </Row>
          ))}
          {moreOthers}
        </section>
      )}
    </main>
  );
}
