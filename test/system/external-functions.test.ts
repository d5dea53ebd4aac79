import path from "node:path";
import { expect, test } from "vitest";
import { scratchFolder } from "../support/index.js";
import { runWithExternals, structure } from "./externals.js";

const libc = { linux: "libc.so.6", darwin: "libSystem.dylib" }[process.platform as string];
const settings = { libraries: { "msvcrt.dll": libc ?? "msvcrt.dll" } };

test("the C library takes strings, blobs, arrays and structures, by value and by reference", async () => {
  const lines = await runWithExternals(
    `function long strlen(string s) library "msvcrt.dll" alias for "strlen;Ansi"
     function double atof(string s) library "msvcrt.dll" alias for "atof;ansi"
     function string strchr(string s, long c) library "MSVCRT" alias for "strchr;ansi"
     function long toupper(long c) library "msvcrt.dll"
     subroutine strcpy(ref string target, string source) library "msvcrt.dll" alias for "strcpy;ansi"
     subroutine memset(ref blob target, long value, ulong count) library "msvcrt.dll"
     subroutine from_wide(ref blob target, string source, ulong count) library "msvcrt.dll" alias for "memcpy"
     subroutine unpack(ref s_mixed target, blob source, ulong count) library "msvcrt.dll" alias for "memcpy"
     subroutine pack(ref blob target, s_mixed source, ulong count) library "msvcrt.dll" alias for "memcpy"
     subroutine tight(ref blob target, s_mixed source, ulong count) library "msvcrt.dll" alias for "memcpy" progma_pack(1)
     subroutine copy(ref long target[], long source[], ulong count) library "msvcrt.dll" alias for "memcpy"
     function longptr malloc(ulong size) library "msvcrt.dll"
     subroutine store(longptr target, ref double source, ulong count) library "msvcrt.dll" alias for "memcpy"
     subroutine load(ref double target, longptr source, ulong count) library "msvcrt.dll" alias for "memcpy"
     subroutine pass(ref s_block target, s_block source, ulong count) library "msvcrt.dll" alias for "memcpy"
     subroutine spread(ref blob target, s_block source, ulong count) library "msvcrt.dll" alias for "memcpy"
     subroutine take(ref longptr target, blob source, ulong count) library "msvcrt.dll" alias for "memcpy"
     subroutine show(ref blob target, ref longptr source, ulong count) library "msvcrt.dll" alias for "memcpy"
     subroutine free(longptr block) library "msvcrt.dll"`,
    `string s
     blob b
     s_mixed one, other
     long target[] = {0, 0, 0}, source[] = {7, -8, 9}
     longptr block
     s_block given, taken
     double d = 1.5, e
     coderobject coder
     coder = create coderobject
     MessageBox("values", String(api.strlen("héllo")) + " " + String(api.atof("2.5")) + " " + String(api.toupper(97)))
     MessageBox("result", api.strchr("key=value", 61))
     s = Space(20)
     api.strcpy(s, "short")
     MessageBox("ref string", "[" + s + "]")
     b = Blob("abcd", EncodingANSI!)
     api.memset(b, 255, 2)
     MessageBox("ref blob", coder.HexEncode(b))
     api.from_wide(b, "é€", 4)
     MessageBox("wide", coder.HexEncode(b))
     one.tag = 1
     one.count = -2
     one.name[1] = "x"
     b = Blob(Space(6))
     api.pack(b, one, 12)
     MessageBox("layout", coder.HexEncode(b))
     api.unpack(other, b, 12)
     MessageBox("ref structure", String(other.count) + other.name[1])
     api.tight(b, one, 9)
     MessageBox("packed", coder.HexEncode(BlobMid(b, 1, 7)))
     api.copy(target, source, 8)
     MessageBox("ref array", String(target[2]) + " " + String(target[3]))
     block = api.malloc(8)
     api.store(block, d, 8)
     given.address = block
     given.size = 8
     api.pass(taken, given, 24)
     api.load(e, taken.address, taken.size)
     api.free(block)
     MessageBox("address", e)
     b = Blob(Space(12))
     api.spread(b, given, 24)
     MessageBox("after a pointer", Long(BlobMid(b, 17)))
     api.take(block, coder.HexDecode("0000009000000000"), 8)
     b = Blob(Space(4))
     api.show(b, block, 8)
     MessageBox("above 2 GB", coder.HexEncode(b))`,
    {
      ...structure("s_mixed", "byte tag\nlong count\ncharacter name[2]"),
      ...structure("s_block", "long tag\nlongptr address\nlong size"),
    },
    settings,
  );
  expect(lines).toEqual([
    "values: 5 2.5 65",
    "result: =value",
    "ref string: [short]",
    "ref blob: FFFF6364",
    "wide: E900AC20",
    "layout: 01000000FEFFFFFF78000000",
    "ref structure: -2x",
    "packed: 01FEFFFFFF7800",
    "ref array: -8 0",
    "address: 1.5",
    "after a pointer: 8",
    "above 2 GB: 0000009000000000",
  ]);
});

test("a library can write to a variable that an earlier call gave it", async () => {
  const lines = await runWithExternals(
    `function string following(longptr none, string marks) library "msvcrt.dll" alias for "strtok;ansi"
     function string first(ref blob text, string marks) library "msvcrt.dll" alias for "strtok;ansi"
     subroutine memset(ref blob target, long value, ulong count) library "msvcrt.dll"
     function long strlen(blob s) library "msvcrt.dll"`,
    `blob b
     b = Blob("a,b,c", EncodingANSI!)
     api.first(b, ",")
     MessageBox("before", Integer(Byte(BlobMid(b, 4, 1))))
     MessageBox("token", api.following(0, ","))
     MessageBox("after", Integer(Byte(BlobMid(b, 4, 1))))
     b = Blob("XX")
     api.memset(b, 65, 8)
     MessageBox("overrun", String(Len(b)) + " " + String(api.strlen(b)))`,
    {},
    settings,
  );
  expect(lines).toEqual(["before: 44", "token: b", "after: 0", "overrun: 4 8"]);
});

test("an absent library or function is a runtime error at the call, unless code is supplied", async () => {
  const supplied = `import { supplyExternal } from "@pb2ts/runtime-system";
    supplyExternal(
      { library: "tax.dll", name: "Rate", returns: "long", parameters: ["string", { type: "double", ref: true }] },
      (country, rate) => { rate.value = country === "NL" ? 0.21 : 0; return 1; },
    );`;
  const lines = await runWithExternals(
    `function long rate(string country, ref double rate) library "TAX.DLL"
     function long gone() library "no-such-library.dll"
     function long no_such_function() library "msvcrt.dll"`,
    `double d
     api.rate("NL", d)
     MessageBox("supplied", d)
     try
       api.gone()
     catch (runtimeerror e)
       MessageBox("library", e.Number)
     end try
     try
       api.no_such_function()
     catch (runtimeerror f)
       MessageBox("function", f.Number)
     end try`,
    {
      "pb2ts.config.json": JSON.stringify({
        supplied: path.join(scratchFolder({ "supplied.ts": supplied }), "supplied.ts"),
        runtime: settings,
      }),
    },
  );
  expect(lines).toEqual(["supplied: 0.21", "library: 14", "function: 15"]);
});
