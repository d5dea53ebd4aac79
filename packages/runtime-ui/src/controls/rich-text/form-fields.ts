import { assign, PbDate, string, type PbArray } from "@pb2ts/runtime-core";
import type { RichDocument } from "./document.js";
import { white, type FormField, type Inline } from "@pb2ts/runtime-graphics/rich-text";

type Items = PbArray<string | null>;
type Of<Kind> = Extract<Inline, { kind: Kind }>;

const formFields = ["text", "checkBox", "comboBox", "date"] as const;
const noSuchField = -2;

function find<Kind extends Inline["kind"]>(
  document: RichDocument,
  id: number,
  ...kinds: readonly Kind[]
): Of<Kind> | undefined {
  const inline = document.inlineWithId(id);
  return kinds.some((kind) => kind === inline?.kind) ? (inline as Of<Kind>) : undefined;
}

function insert(document: RichDocument, field: FormField | Of<"frame">): number {
  document.story.insertInline(field);
  return field.id;
}

/** Returns 1, or -2 if there is no such field. */
function change<Field extends Inline>(
  document: RichDocument,
  field: Field | undefined,
  changes: (field: Field) => Partial<Field>,
): number {
  if (!field) return noSuchField;
  Object.assign(field, changes(field));
  document.noteChange();
  return 1;
}

function dated(date: PbDate, format: string): { date: PbDate; format: string; text: string } {
  return { date, format, text: string(date, format.toLowerCase() || "[shortdate]") };
}

/** @methodsOf RichTextEdit */
export const formFieldMethods = {
  formTextFieldInsert: (document: RichDocument, text: string, emptyTwips?: number): number =>
    insert(document, { kind: "text", id: document.nextId(), text, emptyTwips }),

  formFieldGetText: (document: RichDocument, id: number): string =>
    find(document, id, ...formFields)?.text ?? String(noSuchField),

  formFieldSetText: (document: RichDocument, id: number, text: string): number =>
    change(document, find(document, id, ...formFields), () => ({ text })),

  formCheckBoxInsert(document: RichDocument, checked: boolean, on = "■", off = "□"): number {
    if (on === "" || off === "") return -1;
    const [id, text] = [document.nextId(), checked ? on : off];
    return insert(document, { kind: "checkBox", id, text, marks: [on, off] });
  },

  formCheckBoxGetChecked(document: RichDocument, id: number): boolean {
    const box = find(document, id, "checkBox");
    return box !== undefined && box.text === box.marks[0];
  },

  formCheckBoxSetChecked: (document: RichDocument, id: number, checked: boolean): number =>
    change(document, find(document, id, "checkBox"), ({ marks }) => ({
      text: marks[checked ? 0 : 1],
    })),

  /** The text and the items, or the items and the number of the one to show. */
  formComboBoxInsert(
    document: RichDocument,
    first: string | Items,
    second: Items | number,
    _showsArrow: boolean,
    emptyTwips?: number,
  ): number {
    const items = [...([first, second].find((each) => typeof each === "object") ?? [])];
    const text = typeof first === "string" ? first : (items[Number(second) - 1] ?? "");
    return insert(document, { kind: "comboBox", id: document.nextId(), text, items, emptyTwips });
  },

  formComboBoxGetItems(document: RichDocument, id: number, into: Items): number {
    const box = find(document, id, "comboBox");
    if (box) assign(into, [...box.items]);
    return box ? 1 : noSuchField;
  },

  formComboBoxSetItems: (document: RichDocument, id: number, items: Items): number =>
    change(document, find(document, id, "comboBox"), () => ({ items: [...items] })),

  formDateFieldInsert: (
    document: RichDocument,
    date: PbDate,
    _shown: boolean,
    format?: string | number,
    emptyTwips?: number,
  ): number =>
    insert(document, {
      kind: "date",
      id: document.nextId(),
      emptyTwips: typeof format === "number" ? format : emptyTwips,
      ...dated(date, typeof format === "string" ? format : ""),
    }),

  formDateFieldGetDate: (document: RichDocument, id: number): PbDate =>
    find(document, id, "date")?.date ?? PbDate.initial,

  formDateFieldGetFormat: (document: RichDocument, id: number): string =>
    find(document, id, "date")?.format ?? "",

  formDateFieldSetDate: (document: RichDocument, id: number, date: PbDate): number =>
    change(document, find(document, id, "date"), ({ format }) => dated(date, format)),

  formDateFieldSetFormat: (document: RichDocument, id: number, format: string): number =>
    change(document, find(document, id, "date"), ({ date }) => dated(date, format)),
};

/** The part of a frame's text that a start and a length name, where -1 is all the rest. */
function rangeIn(text: string, start = 0, length = -1): [start: number, end: number] {
  return [start, length < 0 ? text.length : start + length];
}

/** @methodsOf RichTextEdit */
export const textFrameMethods = {
  textFrameInsertAsChar(
    document: RichDocument,
    position: number,
    width: number,
    height: number,
  ): number {
    if (position >= 0) document.story.select(position);
    return insert(document, {
      kind: "frame",
      id: document.nextId(),
      text: "",
      backColor: white,
      twips: { width, height },
    });
  },

  textFrameGetText(document: RichDocument, id: number, start?: number, length?: number): string {
    const text = find(document, id, "frame")?.text ?? "";
    return text.slice(...rangeIn(text, start, length));
  },

  textFrameSetText(
    document: RichDocument,
    id: number,
    first: string | number,
    length = -1,
    last = "",
  ): boolean {
    const [start, added] = typeof first === "string" ? [0, first] : [first, last];
    const replaced = ({ text }: Of<"frame">) => {
      const [from, to] = rangeIn(text, start, length || added.length);
      return { text: text.slice(0, from) + added + text.slice(to) };
    };
    return change(document, find(document, id, "frame"), replaced) === 1;
  },

  textFrameGetBackColor: (document: RichDocument, id: number): number =>
    find(document, id, "frame")?.backColor ?? -1,

  textFrameSetBackColor: (document: RichDocument, id: number, backColor: number): boolean =>
    change(document, find(document, id, "frame"), () => ({ backColor })) === 1,
};
