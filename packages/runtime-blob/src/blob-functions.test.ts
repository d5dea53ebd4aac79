import * as core from "@pb2ts/runtime-core";
import { afterEach, describe, expect, it } from "vitest";
import * as pb from "./index.js";

const { PbBlob } = pb;

function written(data: core.Any, datatype: string, encoding?: pb.BlobEncoding): pb.PbBlob {
  const variable = { value: pb.fixedBlob(64) };
  const next = pb.blobEdit(variable, 1, data, datatype, encoding);
  return variable.value.slice(0, (next ?? 1) - 1);
}

afterEach(() => core.configure({ stringModel: "unicode", ansiCodePage: 1252 }));

describe("text in blobs", () => {
  it.each<[pb.BlobEncoding, string]>([
    ["encodingutf16le!", "6b00e900ac20"],
    ["encodingutf16be!", "006b00e920ac"],
    ["encodingutf8!", "6bc3a9e282ac"],
    ["encodingansi!", "6be980"],
  ])("is written and read in %s", (encoding, hex) => {
    expect(pb.blob("ké€", encoding).toHex()).toBe(hex);
    expect(pb.blobToString(pb.blob("ké€\0rest", encoding), encoding)).toBe("ké€");
  });

  it("loses its byte-order mark", () => {
    expect(pb.blobToString(PbBlob.from([0xff, 0xfe, 0x54, 0]))).toBe("T");
    expect(pb.blobToString(PbBlob.from([0xef, 0xbb, 0xbf, 0x54]), "encodingutf8!")).toBe("T");
  });

  it("follows the code page", () => {
    core.configure({ ansiCodePage: 1251 });
    expect([pb.toAnsi("Жé").toHex(), pb.fromAnsi(PbBlob.from([0xc6]))]).toEqual(["c63f", "Ж"]);
  });

  it.each([
    ["unicode", 22, 9, 7],
    ["ansi", 11, 5, 4],
  ] as const)(
    "has its size by the %s string model",
    (stringModel, length, afterString, afterBlob) => {
      core.configure({ stringModel });
      const variable = { value: pb.fixedBlob(20) };
      expect(pb.blobLen(pb.blob("Test String"))).toBe(length);
      expect(pb.blobEdit(variable, 1, "ZZZ", "string")).toBe(afterString);
      expect(pb.blobEdit(variable, 1, pb.blob("ZZZ"), "blob")).toBe(afterBlob);
      expect([pb.blobToString(variable.value), pb.blobToChar(variable.value)]).toEqual([
        "ZZZ",
        "Z",
      ]);
    },
  );
});

describe("BlobEdit and the conversions", () => {
  it("writes a number in the width of its datatype", () => {
    expect(
      ["byte", "integer", "ulong", "longlong", "real"].map((datatype) =>
        written(258, datatype).toHex(),
      ),
    ).toEqual(["02", "0201", "02010000", "0201000000000000", "00008143"]);
    expect(written(core.toAny(258, "uint"), "any").toHex()).toBe("0201");
    expect(pb.blobEdit({ value: pb.fixedBlob(4) }, 1, "é", "encodingutf8!")).toBe(4);
  });

  it("reads back what it wrote", () => {
    const moment = core.dateTime("1850-11-23 17:04:59.123456");
    expect(pb.blobToInteger(written(-2, "integer"))).toBe(-2);
    expect(pb.blobToLongLong(written(-(2n ** 63n), "longlong"))).toBe(-(2n ** 63n));
    expect(pb.blobToDouble(written(0.1, "double"))).toBe(0.1);
    expect(pb.blobToDateTime(written(moment, "datetime"))).toEqual(moment);
    expect(pb.blobToDate(written(moment, "datetime"))).toEqual(moment.date);
    expect(pb.blobToTime(written(moment.time, "time"))).toEqual(moment.time);
    for (const text of [
      "-1.50",
      "0.0000000000000000000000000001",
      "9".repeat(28),
      `12${"0".repeat(40)}`,
    ]) {
      expect(String(pb.blobToDecimal(written(core.dec(text), "decimal")))).toBe(text);
    }
  });

  it("reads a decimal from text too, and tells the two apart", () => {
    const blobs = [
      pb.blob("12.50"),
      pb.blob("-12.50\0 9", "encodingansi!"),
      pb.blob("twelve"),
      written(core.dec("49"), "decimal"),
    ];
    expect(blobs.map((b) => String(pb.blobToDecimal(b)))).toEqual(["12.50", "-12.50", "0", "49"]);
  });

  it("gives null and changes nothing when the data does not fit", () => {
    const variable = { value: PbBlob.from([1, 2, 3]) };
    expect([
      pb.blobEdit(variable, 1, 7, "long"),
      pb.blobEdit(variable, 0, 7, "byte"),
      pb.blobEdit(variable, 1, null, "byte"),
      pb.blobEdit(variable, 1, core.arrayOf("long", [1])),
    ]).toEqual(Array(4).fill(null));
    expect(variable.value.toHex()).toBe("010203");
  });

  it("reads defaults from an empty or meaningless blob", () => {
    const junk = PbBlob.from(Array<number>(16).fill(255));
    expect([
      pb.blobToLong(PbBlob.empty),
      pb.blobToChar(PbBlob.empty),
      String(pb.blobToDecimal(PbBlob.empty)),
    ]).toEqual([0, "", "0"]);
    expect([String(pb.blobToDateTime(junk)), pb.blobToDouble(junk), pb.blobToReal(junk)]).toEqual([
      "1900-01-01 00:00:00",
      0,
      0,
    ]);
  });

  it("serves the standard functions when an any holds the blob", () => {
    const data: core.Any = PbBlob.from([65, 0, 0, 0]);
    expect([
      core.long(data),
      core.string(data),
      core.char(data),
      core.len(data),
      core.eq(data, pb.fixedBlob(4, pb.blob("A"))),
    ]).toEqual([65, "A", "A", 4, true]);
    expect(core.anyBlobToString(data, "encodingutf16be!")).toBe("\u4100");
  });
});

describe("bytes", () => {
  it("go to and from arrays", () => {
    const data = pb.blob(core.arrayOf("byte", [0, 128, 255]));
    expect([...pb.getByteArray(data)]).toEqual([0, 128, 255]);
    expect(core.isNull(pb.getByteArray(null))).toBe(true);
  });

  it("are read and written inside the blob only", () => {
    const variable = { value: PbBlob.from([1, 2]) };
    const byte = { value: 0 };
    expect([
      pb.setByte(variable, 2, 200),
      pb.setByte(variable, 3, 1),
      pb.setByte(variable, null, 1),
    ]).toEqual([1, -1, null]);
    expect([
      pb.getByte(variable.value, 2, byte),
      pb.getByte(variable.value, 0, byte),
      byte.value,
    ]).toEqual([1, -1, 200]);
  });

  it("make an array's initial element and a value for an any", () => {
    expect(core.arrayOf("blob").grow(2)).toBe(PbBlob.empty);
    expect(core.fromAny(PbBlob.from([7]), "blob")?.toHex()).toBe("07");
  });
});
