import type {
  ArgumentDefinition,
  ColumnDefinition,
  ControlDefinition,
  DataWindowDefinition,
} from "@pb2ts/parser/datawindow/definition";
import { Column, type Item } from "./column.js";
import { Control } from "./control.js";
import { initialItem, startsToday } from "./initial-values.js";
import { Part } from "./part.js";
import { nextRevision } from "./revision.js";

/** What a name stands for. A column that is on no band has no control. */
export interface Named {
  readonly column?: Column | undefined;
  readonly control?: Control | undefined;
}

const PROCESSING = { grid: 1, label: 2, graph: 3, crosstab: 4, composite: 5, ole: 6, richtext: 7 };

/** One instance of a DataWindow object: its definition, as Modify has left it. */
export class Model {
  readonly release: number;
  readonly datawindow: Part;
  readonly table: Part;
  readonly columns: Column[];
  readonly controls: Control[];
  /** Level 1 first. */
  readonly groups: Part[];
  readonly bands: Map<string, Part>;
  readonly #sections: Map<string, Part>;
  /** Of the last change to any property. */
  revision = nextRevision();
  /** Of the last change that may give an expression another meaning. */
  meaningRevision = this.revision;
  /** DataWindow.Syntax.Modified. */
  modified = false;
  #unnamed = 0;
  #initialItems: readonly Item[] | undefined;
  #names: Map<string, Named> | undefined;
  #placed: Control[][] | undefined;

  constructor(readonly definition: DataWindowDefinition) {
    this.release = definition.release ?? 19;
    this.datawindow = new Part("datawindow", definition.datawindow, this);
    this.table = new Part("table", definition.table, this);
    this.columns = (definition.columns ?? []).map(
      (column, index) => new Column(column, index, this),
    );
    this.controls = (definition.controls ?? []).map((control) => this.newControl(control));
    this.groups = (definition.groups ?? []).map((group) => new Part("group", group, this));
    const bands = { header: {}, summary: {}, footer: {}, detail: {}, ...definition.bands };
    this.bands = new Map(
      Object.entries(bands).map(([name, band]) => [name, new Part("band", band, this)]),
    );
    const sections = Object.entries(definition.sections ?? {});
    this.#sections = new Map(
      sections.map(([name, section]) => [name, new Part(name, section, this)]),
    );
  }

  /** A control that can be added to `controls`. */
  newControl(definition: ControlDefinition): Control {
    return new Control(definition, definition.name ? "" : `obj_${++this.#unnamed}`, this);
  }

  /** To be called after adding, removing or renaming a column or control, or changing a formula. */
  redefined(): void {
    this.columns.forEach((column, index) => (column.index = index));
    this.#names = this.#placed = this.#initialItems = undefined;
    this.meaningRevision = this.revision = nextRevision();
  }

  /** Parts call it when a property is set. */
  changed(): void {
    this.revision = nextRevision();
  }

  /** The items of a new row. The array is shared: copy it before writing to it. */
  get initialItems(): readonly Item[] {
    if (this.#initialItems) return this.#initialItems;
    const items = this.columns.map(initialItem);
    if (!this.columns.some(startsToday)) this.#initialItems = items;
    return items;
  }

  /** Whether the object has that presentation style. */
  is(style: keyof typeof PROCESSING | "treeview"): boolean {
    const processing = this.datawindow.number("processing");
    return style === "treeview" ? processing >= 8 : processing === PROCESSING[style];
  }

  get isUpdatable(): boolean {
    const { table } = this;
    return ["update", "update.method", "insert.method", "delete.method"].some((name) =>
      table.text(name),
    );
  }

  get arguments(): readonly ArgumentDefinition[] {
    return (this.table.value("arguments") ?? []) as readonly ArgumentDefinition[];
  }

  /** A section such as `crosstab` or `export.xml`; one with only defaults when the object has none. */
  section(name: string): Part {
    let section = this.#sections.get(name);
    if (!section) this.#sections.set(name, (section = new Part(name, {}, this)));
    return section;
  }

  /** Looks up a name, whatever its case, or a column number such as `#3`. */
  named(name: string): Named | undefined {
    this.#names ??= this.#indexNames();
    return this.#names.get(name) ?? this.#names.get(name.trim().toLowerCase());
  }

  /** A column by its name or its number from 1, which `dwo.ID` gives as text. */
  column(which: string | number): Column | undefined {
    if (typeof which === "number") return this.columns[which - 1];
    return (this.named(which) ?? this.named(`#${which}`))?.column;
  }

  /** The controls that show a column. The one with the column's own name comes first. */
  controlsOf(column: Column): readonly Control[] {
    if (!this.#placed) {
      this.#placed = this.columns.map(() => []);
      for (const control of this.controls) {
        const shown = control.kind === "column" && this.columns[control.number("id") - 1];
        if (shown)
          this.#placed[shown.index]?.[control.name === shown.name ? "unshift" : "push"](control);
      }
    }
    return this.#placed[column.index] ?? [];
  }

  controlOf(column: Column): Control | undefined {
    return this.controlsOf(column)[0];
  }

  /** What events and GetColumnName call a column: the name of its control, if it has one. */
  nameOf(column: Column): string {
    return this.controlOf(column)?.text("name").toLowerCase() || column.name;
  }

  #indexNames(): Map<string, Named> {
    const names = new Map<string, Named>();
    for (const control of this.controls.toReversed()) {
      const column = control.kind === "column" ? this.columns[control.number("id") - 1] : undefined;
      names.set(control.name, { column, control });
    }
    for (const column of this.columns.toReversed()) {
      const named = { column, control: this.controlOf(column) };
      names.set(`#${column.index + 1}`, named);
      if (!names.get(column.name)?.column) names.set(column.name, named);
    }
    return names;
  }

  /** The definition as it now stands, with the rows that were stored in it. */
  toDefinition(): DataWindowDefinition {
    const attributesOf = (parts: Map<string, Part>) =>
      Object.fromEntries(
        [...parts]
          .filter(
            ([name, part]) =>
              part.kind === "band" ||
              name in (this.definition.sections ?? {}) ||
              Object.keys(part.attributes).length > 0,
          )
          .map(([name, part]) => [name, part.attributes]),
      );
    return {
      release: this.release,
      datawindow: this.datawindow.attributes,
      bands: attributesOf(this.bands),
      columns: this.columns.map(({ part }) => part.attributes as ColumnDefinition),
      table: this.table.attributes,
      data:
        this.definition.data?.map((row) =>
          this.columns.map(({ storedIndex }) => row[storedIndex] ?? null),
        ) ?? [],
      groups: this.groups.map((group) => group.attributes),
      controls: this.controls.map((control) => control.attributes as ControlDefinition),
      sections: attributesOf(this.#sections),
    };
  }
}
