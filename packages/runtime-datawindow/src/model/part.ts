import {
  type Attributes,
  attributeText,
  type AttributeValue,
  defaultOf,
} from "@pb2ts/parser/datawindow/definition";

/**
 * The properties of one control, band or other section. They are read from the definition, which
 * all instances of a DataWindow object share, until Modify changes one.
 */
export class Part {
  constructor(
    /** As in the syntax: `column`, `compute`, `table`, `export.xml`. Also `band`, `table.column`. */
    readonly kind: string,
    public attributes: Attributes = {},
    private readonly owner?: { changed(): void },
  ) {}

  /** The value as the definition has it; undefined when it is left out. */
  value(name: string): AttributeValue | undefined {
    return Object.hasOwn(this.attributes, name) ? this.attributes[name] : undefined;
  }

  /** Whether this part has such a property, with or without a value. */
  has(name: string): boolean {
    return this.value(name) !== undefined || defaultOf(this.kind, name) !== undefined;
  }

  /** The value as text, or its default; empty when there is neither. */
  text(name: string): string {
    return attributeText(this.value(name)) ?? defaultOf(this.kind, name) ?? "";
  }

  /** The value as a number. Of a conditional value, this is the part before the expression. */
  number(name: string): number {
    return Number.parseFloat(this.text(name)) || 0;
  }

  flag(name: string): boolean {
    return /^(?:yes|true|1)(?:\t|$)/i.test(this.text(name));
  }

  /** A list of texts, such as a group's `by`. */
  texts(name: string): readonly string[] {
    const value = this.value(name);
    return Array.isArray(value) ? value.filter((item) => typeof item === "string") : [];
  }

  /** A list of records, such as the `template`s of `export.xml`. */
  records(name: string): readonly Part[] {
    const value = this.value(name);
    if (!Array.isArray(value)) return [];
    return value.flatMap((item) => (typeof item === "object" ? new Part(name, item) : []));
  }

  /** Sets a property; undefined restores its default. */
  set(name: string, value: AttributeValue | undefined): void {
    const { [name]: _, ...others } = this.attributes;
    const isDefault =
      typeof value !== "object" && attributeText(value) === defaultOf(this.kind, name);
    this.attributes =
      value === undefined || isDefault ? others : { ...this.attributes, [name]: value };
    this.owner?.changed();
  }
}
