// On Windows these call the real DLLs, and elsewhere the runtime's portable versions.
import { expect, test } from "vitest";
import { runWithExternals, structure } from "./externals.js";

const kernel32 = (prototypes: string) => prototypes.replace(/\)/g, ') library "kernel32.dll"');

test("files, folders and searches", async () => {
  const lines = await runWithExternals(
    kernel32(`function boolean CreateDirectoryW(string name, long security)
      function long CreateFileW(string name, ulong access, ulong share, long security, ulong how, ulong flags, long template)
      function boolean WriteFile(long file, blob data, ulong count, ref ulong written, long overlapped)
      function boolean ReadFile(long file, ref blob data, ulong count, ref ulong got, long overlapped)
      function ulong SetFilePointer(long file, long distance, long high, ulong origin)
      function boolean CloseHandle(long handle)
      function long GetLastError()
      function boolean MoveFileW(string source, string target)
      function long FindFirstFileW(string pattern, ref s_found found)
      function boolean FindNextFileW(long search, ref s_found found)
      function boolean FindClose(long search)`),
    `long h
     ulong count
     blob b
     s_found found
     api.CreateDirectoryW("data", 0)
     MessageBox("again", String(api.CreateDirectoryW("data", 0)) + String(api.GetLastError()))
     h = api.CreateFileW("data\\a.txt", 3221225472, 0, 0, 1, 128, 0)
     api.WriteFile(h, Blob("hello", EncodingANSI!), 5, count, 0)
     api.SetFilePointer(h, -3, 0, 2)
     b = Blob(Space(10), EncodingANSI!)
     api.ReadFile(h, b, 10, count, 0)
     MessageBox("read", String(BlobMid(b, 1, count), EncodingANSI!))
     api.CloseHandle(h)
     MessageBox("absent", String(api.CreateFileW("none", 0, 0, 0, 3, 128, 0)) + " " + String(api.GetLastError()))
     api.MoveFileW("data\\a.txt", "data\\b.txt")
     h = api.FindFirstFileW("DATA\\*.TXT", found)
     MessageBox(String(found.name), found.sizelow)
     MessageBox("more", String(api.FindNextFileW(h, found)) + String(api.GetLastError()))
     api.FindClose(h)`,
    structure(
      "s_found",
      "ulong attributes\nulong times[6]\nulong sizehigh\nulong sizelow\nulong reserved[2]\ncharacter name[260]\ncharacter shortname[14]",
    ),
  );
  expect(lines).toEqual([
    "again: false183",
    "read: llo",
    "absent: -1 2",
    "b.txt: 5",
    "more: false18",
  ]);
});

test("memory, text, profiles and mutexes", async () => {
  const lines = await runWithExternals(
    `${kernel32(`subroutine RtlMoveMemory(ref real target, ref long source, long count)
      subroutine RtlMoveMemory(longptr target, string source, long count)
      subroutine RtlMoveMemory(ref string target, longptr source, long count)
      function longptr LocalAlloc(ulong flags, ulong size)
      function longptr LocalFree(longptr block)
      function long WideCharToMultiByte(ulong page, ulong flags, string text, long length, ref blob bytes, long size, long a, long b)
      function boolean WritePrivateProfileStringW(string section, string key, string value, string file)
      function long GetPrivateProfileStringW(string section, string key, string fallback, ref string value, long size, string file)
      function boolean SetEnvironmentVariableW(string name, string value)
      function long ExpandEnvironmentStringsW(string text, ref string expanded, long size)
      function long CreateMutexW(long security, boolean owned, string name)
      function long GetLastError()`)}
     function long FindWindowW(long class, string title) library "user32.dll"
     function long GetSystemMetrics(long index) library "user32.dll"`,
    `real r
     long bits = 1069547520
     longptr block
     string s, none
     blob b
     SetNull(none)
     api.RtlMoveMemory(r, bits, 4)
     MessageBox("bits", r)
     block = api.LocalAlloc(64, 20)
     api.RtlMoveMemory(block, "kept", 10)
     s = Space(10)
     api.RtlMoveMemory(s, block, 10)
     MessageBox(s, api.LocalFree(block))
     b = Blob(Space(5))
     MessageBox("utf-8", api.WideCharToMultiByte(65001, 0, "€", -1, b, 10, 0, 0))
     api.WritePrivateProfileStringW("s", "a", "long value", ".\\x.ini")
     api.WritePrivateProfileStringW("s", "b", "2", ".\\x.ini")
     api.WritePrivateProfileStringW("s", "b", none, ".\\x.ini")
     s = Space(5)
     api.GetPrivateProfileStringW("S", "A", "", s, 5, ".\\x.ini")
     MessageBox(s, ProfileString("x.ini", "s", "b", "removed"))
     api.SetEnvironmentVariableW("PB_PLACE", "here")
     s = Space(40)
     api.ExpandEnvironmentStringsW("%pb_place%-%no_such%", s, 40)
     MessageBox("expanded", s)
     s = "pb2ts-test-${process.pid}"
     api.CreateMutexW(0, false, s)
     MessageBox("first", api.GetLastError())
     api.CreateMutexW(0, false, s)
     MessageBox("second", api.GetLastError())
     MessageBox("desktop", api.FindWindowW(0, s) = 0 and api.GetSystemMetrics(0) > 0)`,
  );
  expect(lines).toEqual([
    "bits: 1.5",
    "kept: 0",
    "utf-8: 4",
    "long: removed",
    "expanded: here-%no_such%",
    "first: 0",
    "second: 183",
    "desktop: true",
  ]);
});

test("the version of Windows, its processors and random bytes", async () => {
  const lines = await runWithExternals(
    `${kernel32(`function boolean GetVersionExW(ref s_version version)
      function ulong GetVersion()
      function boolean GetProductInfo(ulong major, ulong minor, ulong a, ulong b, ref ulong product)
      function boolean IsWow64Process(longptr process, ref long emulated)
      subroutine GetSystemInfo(ref blob info)`)}
     function long BCryptGenRandom(longptr algorithm, ref blob bytes, ulong count, ulong flags) library "bcrypt.dll"`,
    `s_version v
     environment env
     ulong product
     long emulated = 7
     blob{48} info
     blob{16} first, second
     GetEnvironment(env)
     MessageBox("no size", api.GetVersionExW(v))
     v.size = 276
     MessageBox("plain", String(api.GetVersionExW(v)) + " " + String(v.platform) + " " + String(v.kind))
     v.size = 284
     MessageBox("extended", api.GetVersionExW(v) and v.kind > 0)
     MessageBox("agrees", v.major = env.OSMajorRevision and Min(v.build, 32767) = env.OSFixesRevision)
     MessageBox("packed", api.GetVersion() = v.major + v.minor * 256 + v.build * 65536)
     MessageBox("product", api.GetProductInfo(10, 0, 0, 0, product) and product > 0)
     api.IsWow64Process(-1, emulated)
     MessageBox("emulated", emulated)
     api.GetSystemInfo(info)
     MessageBox("page", Long(BlobMid(info, 5, 4)))
     MessageBox("processors", Long(BlobMid(info, 33, 4)) > 0)
     MessageBox("granularity", Long(BlobMid(info, 41, 4)))
     MessageBox("status", api.BCryptGenRandom(0, first, 16, 2) + api.BCryptGenRandom(0, second, 16, 2))
     MessageBox("random", first <> second)`,
    structure(
      "s_version",
      "ulong size\nulong major\nulong minor\nulong build\nulong platform\ncharacter pack[128]\nuint packs[2]\nuint suites\nbyte kind\nbyte reserved",
    ),
  );
  expect(lines).toEqual([
    "no size: false",
    "plain: true 2 0",
    "extended: true",
    "agrees: true",
    "packed: true",
    "product: true",
    "emulated: 0",
    "page: 4096",
    "processors: true",
    "granularity: 65536",
    "status: 0",
    "random: true",
  ]);
});
