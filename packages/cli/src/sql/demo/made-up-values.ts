import type { ValueType } from "@pb2ts/parser/sql";
import { digest } from "../../digest.js";
import { Trust } from "./schema.js";
import type { DemoColumn, Item } from "./schema.js";

/** Numbers from 0 up to 1 that depend only on the seed, so that one column does not disturb another. */
function randomFor(seed: string): () => number {
  let state = parseInt(digest(seed).slice(0, 7), 16) + 1;
  return () => (state = (state * 48_271) % 2_147_483_647) / 2_147_483_647;
}

const words = (text: string) => text.split(/,\s*/);
const FIRST_NAMES = words(
  "Ada, Bruno, Carla, Dev, Elena, Farid, Greta, Hugo, Ines, Jonas, Kiri, Leon, Mara, Nils, Olga, Pavel, Rosa, Sami, Tess, Umar, Vera, Wen, Yara",
);
const LAST_NAMES = words(
  "Alder, Brook, Castell, Dunmore, Ellery, Fenwick, Garland, Hollis, Ingram, Jarvis, Kestrel, Larkin, Marlow, Norcott, Oakes, Penrose, Quill, Rowan, Sayer, Thorne, Underhill, Vale, Winslow, Yardley, Zeller",
);
const QUALITIES = words(
  "Amber, Bright, Cedar, Delta, Eastern, Fleet, Granite, Harbor, Ivory, Juniper, Kingfisher, Linden, Meadow",
);
const THINGS = words(
  "Anchor, Bridge, Compass, Field, Grove, Lantern, Mill, Orchard, Ridge, Summit, Valley",
);
const TOWNS = words(
  "Ashford, Bayview, Clearwater, Dunwich, Elmstead, Fairhaven, Glenrock, Highfield, Kingsport, Lakemont, Millbrook",
);
const COLORS = words("Black, Blue, Green, Grey, Orange, Red, White");

/** What a value is made from. */
interface Draw {
  /** The row's number, from 0. */
  readonly row: number;
  /** Where the column starts in a list that it goes through in order. */
  readonly start: number;
  /** A whole number in this range. */
  between(least: number, most: number): number;
  pick(items: readonly string[]): string;
}

const pairName = ({ row, start }: Draw) =>
  `${QUALITIES[(start + row) % QUALITIES.length]} ${THINGS[(start + row) % THINGS.length]}`;

/** By the column's name. The first that fits is taken. */
const TEXTS: readonly (readonly [RegExp, (draw: Draw) => string])[] = [
  [/picture|photo|bitmap|file_?name|suffix|line_?2/, () => ""],
  [/guid/, (draw) => `00000000-0000-4000-8000-${String(draw.row + 1).padStart(12, "0")}`],
  [
    /mail/,
    (draw) => `${draw.pick(FIRST_NAMES)}.${draw.pick(LAST_NAMES)}@example.com`.toLowerCase(),
  ],
  [/url|web/, (draw) => `https://example.com/${draw.row + 1}`],
  [
    /phone(?!.*type)|fax|mobile|^tel/,
    (draw) => `${draw.between(201, 989)}55501${draw.between(10, 99)}`,
  ],
  [/(?:first|middle|given|^f|_f)_?name/, (draw) => draw.pick(FIRST_NAMES)],
  [/(?:last|sur|^l|_l)_?name/, (draw) => draw.pick(LAST_NAMES)],
  [
    /contact|(?:caller|user|full|emp\w*|person\w*)_?name|_by$|^rep$/,
    (draw) => `${draw.pick(FIRST_NAMES)} ${draw.pick(LAST_NAMES)}`,
  ],
  [
    /company|firm|vendor|supplier/,
    (draw) => `${pairName(draw)} ${draw.pick(["Ltd", "Inc.", "Co."])}`,
  ],
  [
    /street|addr/,
    (draw) =>
      `${draw.between(1, 240)} ${draw.pick(QUALITIES)} ${draw.pick(["Road", "Street", "Lane"])}`,
  ],
  [/city|town|capital/, (draw) => draw.pick(TOWNS)],
  [/region/, (draw) => draw.pick(["North", "South", "East", "West"])],
  [/colou?r/, (draw) => draw.pick(COLORS)],
  [/size/, (draw) => draw.pick(["S", "M", "L"])],
  [/^(?:sex|gender)$/, (draw) => draw.pick(["F", "M"])],
  [/quarter/, ({ row }) => `Q${(row % 4) + 1}`],
  [/year/, (draw) => String(draw.between(2020, 2024))],
  [/zip|postal/, (draw) => String(draw.between(10_000, 99_999))],
  [/number|_n[or]$/, (draw) => String(100_000_001 + draw.row * 7919).slice(-9)],
  [
    /desc|note|comment|remark|text|about/,
    (draw) => `${pairName(draw)}, ${draw.pick(["standard", "revised", "seasonal", "special"])}`,
  ],
];

/** The least and the greatest value, by the column's name. */
const RANGES: readonly (readonly [RegExp, number, number])[] = [
  [/flag|^is_|active|enabled|deleted/, 0, 1],
  [/pct|percent|discount/, 0, 0.25],
  [/year/, 2020, 2024],
  [/month|(?:id|idx|_n[or])$/, 1, 12],
  [/quarter|status|type/, 1, 4],
  [/qty|quantity|units|count|days/, 1, 40],
  [/salary|budget/, 28_000, 96_000],
  [/total|amount|balance/, 100, 5000],
  [/rate/, 1, 9],
];

const TYPES_BY_NAME: readonly (readonly [RegExp, ValueType])[] = [
  [/date|_dt$|_at$/, "datetime"],
  [/(?:id|_n[or]|qty|count|flag)$/, "integer"],
  [/price|amount|total|cost|salary/, "decimal"],
];

export function typeOf(column: DemoColumn): ValueType {
  const ofDomain = (trust: number) =>
    column.ownType(trust) ?? column.domain.map((each) => each.ownType(trust)).find(Boolean);
  const name = column.name.toLowerCase();
  const type =
    ofDomain(Trust.dataWindow) ??
    ofDomain(Trust.variable) ??
    ofDomain(Trust.usage) ??
    TYPES_BY_NAME.find(([pattern]) => pattern.test(name))?.[1] ??
    "string";
  // DataWindows call most numeric columns `number`, even those that hold keys and codes.
  const isWhole =
    column.domain.length > 1 ||
    column.table.key.includes(column) ||
    column.codes?.every((code) => /^-?\d+$/.test(code));
  return type === "float" && isWhole ? "integer" : type;
}

/** The value in the form that a column of this type keeps. Undefined when it has none. */
export function itemOf(value: Item, type: ValueType): Item | undefined {
  if (value === null || type === "string") return value === null ? null : String(value);
  if (type === "date" || type === "datetime") {
    const [, day, time = "00:00:00"] =
      /^(\d{4}-\d\d-\d\d)(?: (\d\d:\d\d:\d\d))?/.exec(String(value)) ?? [];
    return day && type === "datetime" ? `${day} ${time}` : day;
  }
  const number =
    String(value).trim() === "" || type === "time" || type === "binary" ? NaN : Number(value);
  return (type === "integer" ? Number.isSafeInteger(number) : Number.isFinite(number))
    ? number
    : undefined;
}

/** Makes up the values of one column. */
export class ValueMaker {
  readonly type: ValueType;
  readonly #column: DemoColumn;
  readonly #name: string;
  readonly #length: number;
  readonly #start: number;
  readonly #random: () => number;

  /** Dates lie in the `years`, and none is in a month after that of `today`. */
  constructor(
    column: DemoColumn,
    private readonly years: readonly number[],
    private readonly today: Date,
  ) {
    this.type = typeOf(column);
    this.#column = column;
    this.#name = column.name.toLowerCase();
    this.#length = Math.min(...column.domain.map(({ lengths }) => lengths?.[0] ?? 60));
    this.#random = randomFor(`${column.table.name}.${column.name}`.toLowerCase());
    this.#start = this.index(1000);
  }

  index(count: number): number {
    return Math.floor(this.#random() * count);
  }

  /** A value that differs for each row, as far as the length allows. */
  distinct(row: number): Item {
    if (this.type === "date" || this.type === "datetime")
      return this.#moment(this.today.getTime() - (row * 7 + 1) * 86_400_000);
    if (this.type !== "string")
      return this.type === "time"
        ? this.value(row)
        : row + (/year/.test(this.#name) ? this.today.getUTCFullYear() - 11 : 1);
    const length = this.#length;
    if (this.#column.domain.some(({ holdsDigits }) => holdsDigits))
      return String(10 ** (Math.min(length, 5) - 1) + row);
    if (length > 12 && !/code|id$|key|_n[or]$/.test(this.#name))
      return this.value(row) || pairName(this.#draw(row));
    const letter = (number: number) => String.fromCharCode(65 + (number % 26));
    const code =
      length < 4
        ? letter(row) + letter(row * 7 + Math.floor(row / 26))
        : `${this.#name.charAt(0).toUpperCase()}${String(row + 1).padStart(3, "0")}`;
    return code.slice(0, length);
  }

  value(row: number): Item {
    const draw = this.#draw(row);
    const name = this.#name;
    switch (this.type) {
      case "string": {
        const text = this.#column.holdsDigits
          ? String(draw.between(10_000, 49_999))
          : TEXTS.find(([pattern]) => pattern.test(name))?.[1](draw);
        const short =
          this.#length === 1
            ? draw.pick(["Y", "N"])
            : this.#length <= 4
              ? draw.pick(QUALITIES).toUpperCase()
              : undefined;
        const plain = this.#length < 14 ? draw.pick(QUALITIES) : pairName(draw);
        return (text ?? short ?? plain).slice(0, this.#length).trimEnd();
      }
      case "date":
      case "datetime": {
        // Each row keeps to one month, so that what happens to it comes in a likely order.
        const year = /birth/.test(name)
          ? draw.between(1960, 2000)
          : (this.years[row % this.years.length] ?? 2000);
        const day = /due|ship|end|modif|termin/.test(name)
          ? draw.between(15, 28)
          : draw.between(1, 14);
        const month = (row * 5 + Math.floor(row / 12)) % 12;
        const isAhead = Date.UTC(year, month, 1) > this.today.getTime();
        return this.#moment(Date.UTC(isAhead ? year - 1 : year, month, day));
      }
      case "time":
        return `${String(draw.between(8, 17)).padStart(2, "0")}:${draw.pick(["00", "15", "30", "45"])}:00`;
      case "binary":
        return null;
      default: {
        const [, least = 5, most = 120] = RANGES.find(([pattern]) => pattern.test(name)) ?? [];
        const isWhole =
          this.type === "integer" ||
          most === 1 ||
          (this.type === "float" && !/price|cost|amount|total|rate|pct|discount/.test(name));
        if (isWhole) return draw.between(least, most < 1 ? 25 : most);
        return Number(
          (least + this.#random() * (most - least)).toFixed(Math.min(this.#column.scale ?? 2, 2)),
        );
      }
    }
  }

  #draw(row: number): Draw {
    return {
      row,
      start: this.#start,
      between: (least, most) => least + this.index(most - least + 1),
      pick: (items) => items[this.index(items.length)] ?? "",
    };
  }

  #moment(time: number): Item {
    return itemOf(new Date(time).toISOString(), this.type) ?? null;
  }
}
