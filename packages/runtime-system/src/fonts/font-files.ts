// Where fonts are. It is here, below the graphics, because PDF Builder needs it too.
import { readdirSync } from "node:fs";
import { createRequire } from "node:module";
import { homedir } from "node:os";
import path from "node:path";
import { settings } from "@pb2ts/runtime-core";
import { settingPath } from "../files/paths.js";

const familyNames = { sans: "Arimo", serif: "Tinos", mono: "Cousine" } as const;

export interface FontStyle {
  readonly family: keyof typeof familyNames;
  readonly bold: boolean;
  readonly italic: boolean;
}

/** Every style that ships. A page declares one `@font-face` for each. */
export const shippedStyles: readonly FontStyle[] = (["sans", "serif", "mono"] as const).flatMap(
  (family) =>
    [false, true].flatMap((bold) => [false, true].map((italic) => ({ family, bold, italic }))),
);

/** The path of the TrueType file of a style. */
export function shippedFontFile({ family, bold, italic }: FontStyle): string {
  const name = familyNames[family];
  const style = `${bold ? "700Bold" : "400Regular"}${italic ? "_Italic" : ""}`;
  return createRequire(import.meta.url).resolve(
    `@expo-google-fonts/${name.toLowerCase()}/${style}/${name}_${style}.ttf`,
  );
}

/** The start of the file names of fonts that cover many scripts, best first. */
const wideFonts = [
  ["msyh.", "yugothr", "meiryo.", "malgun.", "msjh.", "simsun.", "msgothic", "gulim"],
  ["arial.", "tahoma.", "seguisym", "nirmala.", "leelawui", "arialuni", "arial unicode"],
  ["pingfang", "hiragino sans gb", "applesdgothicneo"],
  ["notosanscjk-regular", "sourcehansans", "wqy-", "droidsansfallback", "nanumgothic.", "ipag"],
  ["dejavusans.", "freesans.", "notosansarabic-regular", "notosansthai-regular", "unifont"],
].flat();

function fontFolders(): string[] {
  const { WINDIR = "C:\\Windows", LOCALAPPDATA = homedir() } = process.env;
  if (process.platform === "win32")
    return [path.join(WINDIR, "Fonts"), path.join(LOCALAPPDATA, "Microsoft", "Windows", "Fonts")];
  const own = [".fonts", ".local/share/fonts", "Library/Fonts"].map((at) =>
    path.join(homedir(), at),
  );
  return ["/usr/share/fonts", "/usr/local/share/fonts", "/System/Library/Fonts", ...own];
}

/** The installed fonts that may have what the shipped ones lack. */
export function systemFontFiles(): string[] {
  const files = fontFolders().flatMap((folder) => {
    try {
      const names = readdirSync(folder, { recursive: true, encoding: "utf8" });
      return names
        .filter((name) => /\.(ttf|ttc|otf)$/i.test(name))
        .map((n) => path.join(folder, n));
    } catch {
      return [];
    }
  });
  return wideFonts.flatMap((start) =>
    files.filter((file) => path.basename(file).toLowerCase().startsWith(start)).sort(),
  );
}

/** The files that the `fonts` setting names. */
export function namedFontFiles(): string[] {
  return (settings.fonts ?? []).map(settingPath);
}

const listedCharacters = 10;

/** Says which characters a document could not show, and what to do. */
export function missingGlyphsWarning(characters: readonly string[], document: string): string {
  const listed = characters.slice(0, listedCharacters).map((character) => {
    const code = (character.codePointAt(0) ?? 0).toString(16).toUpperCase().padStart(4, "0");
    return `${character} (U+${code})`;
  });
  const more =
    characters.length > listed.length ? ` and ${characters.length - listed.length} more` : "";
  return (
    `No font has ${listed.join(", ")}${more}, so ${document} shows an empty box for each. ` +
    `Name a font file that has them in the "fonts" runtime setting.`
  );
}
