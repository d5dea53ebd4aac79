import { type ControlDefinition, editStyleOf } from "@pb2ts/parser/datawindow/definition";
import { Part } from "./part.js";

/** The tab sequence that the painter writes for a column outside the tab order. */
const NO_TAB_STOP = 32_766;

/** A column, computed field, text or other control on a band. */
export class Control extends Part {
  constructor(
    definition: ControlDefinition,
    /** What a control with no name is called in the list of objects. */
    private readonly standInName: string,
    owner: { changed(): void },
  ) {
    super(definition.control, definition, owner);
  }

  /** In lower case. */
  get name(): string {
    return this.text("name").toLowerCase() || this.standInName;
  }

  get tabSequence(): number {
    const sequence = this.number("tabsequence");
    return sequence === NO_TAB_STOP ? 0 : sequence;
  }

  /** `edit`, `editmask`, `dddw`, `ddlb`, `checkbox`, `radiobuttons`, `richedit` or `inkedit`. */
  get editStyle(): string {
    return this.text("edit.style");
  }

  /** A setting that several edit styles have, such as `required`, under this column's own. */
  styleFlag(name: string): boolean {
    return this.flag(`${this.editStyle}.${name}`);
  }

  /** Changes the edit style, and drops the properties of the one before. */
  useEditStyle(style: string): void {
    if (style === this.editStyle) return;
    const kept = Object.entries(this.attributes).filter(([name]) => !editStyleOf(name));
    this.attributes = Object.fromEntries(kept);
    this.set("edit.style", style);
  }
}
