import { readdirSync } from "node:fs";
import { homedir } from "node:os";
import path from "node:path";
import { families, type Font, type FontFamily } from "../drawing/index.js";
import { packageFile } from "../platform/libraries.js";

export type FontStyle = Pick<Font, "family" | "bold" | "italic">;

/** Every style that ships. A page declares one `@font-face` for each. */
export const shippedStyles: readonly FontStyle[] = (Object.keys(families) as FontFamily[]).flatMap(
  (family) =>
    [false, true].flatMap((bold) => [false, true].map((italic) => ({ family, bold, italic }))),
);

/** The path of the TrueType file of a style. */
export function shippedFontFile({ family, bold, italic }: FontStyle): string {
  const { name } = families[family];
  const style = `${bold ? "700Bold" : "400Regular"}${italic ? "_Italic" : ""}`;
  return packageFile(`@expo-google-fonts/${name.toLowerCase()}/${style}/${name}_${style}.ttf`);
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
