// The names that the server and a program both use.

/** In a user's folder. */
export const uploadsFolder = "Uploads";
export const downloadsFolder = "Downloads";

/** What a browser may show, by extension. It saves everything else. */
export const shownTypes: Readonly<Record<string, string>> = {
  png: "image/png",
  jpg: "image/jpeg",
  gif: "image/gif",
  pdf: "application/pdf",
  html: "text/html",
};

const longestName = 200;
const DEVICE = /^(?=(?:con|prn|aux|nul|com\d|lpt\d)(?:\.|$))/i;

/** The last part of a name that a user gave, as any system can store it. Undefined if none is left. */
export function storedName(given: string): string | undefined {
  const name = (given.split(/[\\/]/).at(-1) ?? "")
    .replace(/[<>:"|?*\p{Cc}\p{Cs}]/gu, "_")
    .replace(DEVICE, "_")
    .trim();
  if (Buffer.byteLength(name) > longestName) return undefined;
  return name.replace(/[. ]+$/, "") || undefined;
}
