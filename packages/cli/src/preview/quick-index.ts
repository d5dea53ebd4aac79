import {
  type ObjectDeclarations,
  type OutputStyle,
  ProjectFacts,
  ProjectIndex,
  solveSurveys,
  type Survey,
  surveyObject,
} from "@pb2ts/analyzer";
import type { SourceObject } from "@pb2ts/parser";
import { digest } from "../digest.js";
import type { ProjectCache } from "../pipeline/cache.js";
import { type ParsedObject, parseObject } from "../pipeline/compile-object.js";
import { type KeptSurveys, surveysSlot } from "../pipeline/object-compiler.js";
import { outputStyleOf } from "../pipeline/output-style.js";
import { identityOf, type Project } from "../pipeline/project.js";

/** Surveying this many characters of source takes about a second. */
const quickText = 1_000_000;

/**
 * Makes indexes for someone who is waiting. A small project is surveyed on the spot. A large one
 * has the facts of its last `convert` or `check`, or none: its code is then right, but more wary.
 */
export class QuickIndex {
  /** Stands for all that is used besides the project's sources. */
  readonly key: string;
  readonly #project: Project;
  readonly #style: OutputStyle;
  readonly #surveys = new Map<string, Survey>();
  readonly #ofDrafts = new WeakMap<Draft, { index: ProjectIndex; survey: Survey }>();
  readonly #isSmall: boolean;

  constructor(project: Project, cache: ProjectCache) {
    this.#project = project;
    this.#style = outputStyleOf(project);
    this.#isSmall = project.objects.reduce((sum, { text }) => sum + text.length, 0) < quickText;
    const kept = Object.entries((!this.#isSmall && cache.get<KeptSurveys>(surveysSlot, "")) || {});
    for (const [identity, { survey }] of kept) this.#surveys.set(identity, survey);
    this.key = digest(JSON.stringify(this.#style), ...kept.map(([, { key }]) => key));
  }

  /** @param drafts Objects that stand in for those of their names. They are always surveyed. */
  open(declarations: Iterable<ObjectDeclarations>, drafts: Iterable<Draft>): ProjectIndex {
    return this.update(new ProjectIndex(declarations, this.#style), drafts);
  }

  /** Gives an index the facts that hold with these drafts. */
  update(index: ProjectIndex, drafts: Iterable<Draft>): ProjectIndex {
    index.facts = new ProjectFacts();
    if (!this.#isSmall && this.#surveys.size === 0) return index;
    const survey = ({ source, parsed }: Draft) => surveyObject(source, parsed?.unit, index);
    const surveys = new Map<string, Survey>();
    for (const draft of drafts) {
      const known = this.#ofDrafts.get(draft);
      const own = known?.index === index ? known.survey : survey(draft);
      this.#ofDrafts.set(draft, { index, survey: own });
      surveys.set(identityOf(draft.source), own);
    }
    for (const source of this.#project.objects) {
      const identity = identityOf(source);
      if (surveys.has(identity)) continue;
      const known =
        this.#surveys.get(identity) ??
        survey({ source, parsed: parseObject(source, this.#project.settings.define) });
      this.#surveys.set(identity, known);
      surveys.set(identity, known);
    }
    index.facts = new ProjectFacts(solveSurveys(surveys.values()));
    return index;
  }
}

interface Draft {
  readonly source: SourceObject;
  readonly parsed: ParsedObject;
}
