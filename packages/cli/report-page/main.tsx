import { type FunctionComponent, render } from "preact";
import { data } from "./data.js";
import { focusContent } from "./place.js";
import { href, lastAddressOf, useRoute } from "./route.js";
import { Causes, plan } from "./views/causes.js";
import { Dependencies } from "./views/dependencies.js";
import { ObjectView } from "./views/object.js";
import { Objects } from "./views/objects.js";
import { Overview } from "./views/overview.js";
import { Search } from "./views/search.js";
import { Sql } from "./views/sql.js";
import { figure } from "./wording.js";

interface View {
  readonly Content: FunctionComponent;
  /** The tab that it belongs under, if it has none of its own. */
  readonly under?: string;
  readonly label?: string;
  readonly count?: number;
}

const views = new Map<string, View>([
  ["overview", { Content: Overview, label: "Overview" }],
  ["causes", { Content: Causes, label: "Causes", count: plan.length }],
  [
    "dependencies",
    { Content: Dependencies, label: "Dependencies", count: data.dependencies.length },
  ],
  ["sql", { Content: Sql, label: "SQL", count: data.sql.length }],
  ["objects", { Content: Objects, label: "Objects", count: data.objects.length }],
  ["object", { Content: ObjectView, under: "objects" }],
  ["search", { Content: Search, label: "Search" }],
]);

function Page() {
  const { view, visit } = useRoute();
  const { Content = Overview, under = view } = views.get(view) ?? {};
  return (
    <>
      <header class="masthead">
        <button class="skip" onClick={focusContent}>
          Skip to the content
        </button>
        <a class="brand" href={href("overview")}>
          <strong>{data.name}</strong>
          <span>Migration report</span>
        </a>
        <nav>
          {[...views].map(
            ([name, { label, count }]) =>
              label && (
                <a href={lastAddressOf(name)} aria-current={name === under ? "page" : undefined}>
                  {label}
                  {count !== undefined && <span class="badge">{figure(count)}</span>}
                </a>
              ),
          )}
        </nav>
        <span class="version">pb2ts {data.version}</span>
      </header>
      <Content key={visit} />
    </>
  );
}

document.title = `${data.name}: migration report`;
render(<Page />, document.getElementById("page") ?? document.body);
