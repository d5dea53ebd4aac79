import { refuse } from "./translation.js";

/** Named as PostgreSQL's to_char names them. FM leaves out zeros and blanks, and _ pads with a blank. */
const FIELDS =
  `YYYY RRRR YY RR FMMonth Month Mon FMMM MM DDD FMDay Day Dy FMDD _DD DD D FMHH24 HH24 FMHH12
  _HH12 HH12 FMMI MI FMSS SS FF1 FF2 FF3 FF4 FF5 FF6 AM Q IW`.split(/\s+/);

export type FormatPart =
  | { readonly field: string; readonly letters?: "upper" | "lower" }
  | { readonly field?: undefined; readonly text: string };

/** The styles of CONVERT that have the century. Most have a twin, 100 less, that has not. */
export const CONVERT_STYLES: Readonly<Record<number, string>> = {
  100: "Mon _DD YYYY _HH12:MIAM",
  101: "MM/DD/YYYY",
  102: "YYYY.MM.DD",
  103: "DD/MM/YYYY",
  104: "DD.MM.YYYY",
  105: "DD-MM-YYYY",
  106: "DD Mon YYYY",
  107: "Mon DD, YYYY",
  108: "HH24:MI:SS",
  109: "Mon _DD YYYY _HH12:MI:SS:FF3AM",
  110: "MM-DD-YYYY",
  111: "YYYY/MM/DD",
  112: "YYYYMMDD",
};
const MICROSOFT_STYLES: Readonly<Record<number, string>> = {
  13: "DD Mon YYYY HH24:MI:SS:FF3",
  14: "HH24:MI:SS:FF3",
  20: "YYYY-MM-DD HH24:MI:SS",
  21: "YYYY-MM-DD HH24:MI:SS.FF3",
  23: "YYYY-MM-DD",
  24: "HH24:MI:SS",
  25: "YYYY-MM-DD HH24:MI:SS.FF3",
  26: 'YYYY-MM-DD"T"HH24:MI:SS.FF3',
};
const ASE_STYLES: Readonly<Record<number, string>> = {
  13: "YY/DD/MM",
  14: "MM/YY/DD",
  15: "DD/YY/MM",
  18: "HH24:MI",
  23: 'YYYY-MM-DD"T"HH24:MI:SS',
  113: "YYYY/DD/MM",
  114: "MM/YYYY/DD",
  115: "DD/YYYY/MM",
  116: "Mon _DD YYYY HH24:MI:SS",
  117: "YYYY/MM/DD HH24:MI:SS",
  123: 'YYYY-MM-DD"T"HH24:MI:SS',
  140: "YYYY-MM-DD HH24:MI:SS.FF6",
};

export function styleFormat(style: number, isAse: boolean): FormatPart[] {
  const long = CONVERT_STYLES[style + 100];
  const own = isAse ? ASE_STYLES[style] : MICROSOFT_STYLES[style % 100];
  const format =
    CONVERT_STYLES[style] ?? (style % 9 === 0 ? long : long?.replace("YYYY", "YY")) ?? own;
  return formatOf(format ?? refuse(`CONVERT with the style ${style}`), "own");
}

const pairs = (text: string) =>
  new Map(text.split(/\s+/).map((pair) => pair.split("=") as [string, string]));

/** For each language of formats, its codes and the fields that they stand for. */
const CODES = {
  own: new Map([...FIELDS.map((field) => [field, field] as const), ["MON", "Mon"]]),
  oracle:
    pairs(`yyyy=YYYY rrrr=RRRR yy=YY rr=RR month=Month mon=Mon mm=MM ddd=DDD day=Day dy=Dy dd=DD d=D
    hh24=HH24 hh12=HH12 hh=HH12 mi=MI ss=SS ff1=FF1 ff2=FF2 ff3=FF3 ff4=FF4 ff5=FF5 ff6=FF6 ff=FF6 am=AM pm=AM q=Q iw=IW`),
  anywhere:
    pairs(`yyyy=YYYY yy=RR mmmmmmmmm=FMMonth mmmm=FMMonth mmm=Mon mm=MM m=FMMM ddddddddd=FMDay dddd=FMDay ddd=Dy dd=DD d=D
    jjj=DDD hh=HH24 nn=MI ssssss=FF6 sss=FF3 ss=SS aa=AM`),
  mysql:
    pairs(`%Y=YYYY %y=RR %M=FMMonth %b=Mon %m=MM %c=FMMM %j=DDD %W=FMDay %a=Dy %d=DD %e=FMDD %H=HH24
    %k=FMHH24 %h=HH12 %I=HH12 %l=FMHH12 %i=MI %s=SS %S=SS %f=FF6 %p=AM %v=IW`),
  sqlserver:
    pairs(`yyyy=YYYY yy=RR MMMM=FMMonth MMM=Mon MM=MM M=FMMM dddd=FMDay ddd=Dy dd=DD d=FMDD HH=HH24
    H=FMHH24 hh=HH12 h=FMHH12 mm=MI m=FMMI ss=SS s=FMSS ffffff=FF6 fff=FF3 ff=FF2 f=FF1 tt=AM`),
};

function lettersOf(written: string, field: string): "upper" | "lower" | undefined {
  if (!/Mon|Dy|Day|AM/.test(field)) return undefined;
  return /^[a-z]/.test(written) ? "lower" : /^[A-Z]{2}/.test(written) ? "upper" : undefined;
}

/** Reads a format in the language of TO_CHAR, DATEFORMAT, DATE_FORMAT or FORMAT, or in that of FIELDS. */
export function formatOf(format: string, language: keyof typeof CODES): FormatPart[] {
  if (format.length > 200) refuse("a date format of more than 200 characters");
  if (language === "sqlserver" && format.length === 1) refuse(`the date format '${format}'`);
  const ignoresCase = language === "oracle" || language === "anywhere";
  const text =
    language === "mysql"
      ? format.replaceAll("%T", "%H:%i:%s").replaceAll("%r", "%h:%i:%s %p")
      : format;
  const searched = ignoresCase ? text.replace(/[A-Z]/g, (letter) => letter.toLowerCase()) : text;
  const codes = [...CODES[language]];
  const parts: FormatPart[] = [];
  let isTight = false;
  for (let at = 0; at < text.length;) {
    const [code = "", found] = codes.find(([each]) => searched.startsWith(each, at)) ?? [];
    const inQuotes = language === "mysql" ? null : /^(["'])(.*?)\1/.exec(text.slice(at));
    if (language === "oracle" && searched.startsWith("fm", at)) {
      isTight = !isTight;
      at += 2;
    } else if (found) {
      let field = isTight && FIELDS.includes(`FM${found}`) ? `FM${found}` : found;
      // SQL Anywhere: after a colon, mm is minutes, and AA makes the clock one of 12 hours.
      if (language === "anywhere" && field === "MM" && text[at - 1] === ":") field = "MI";
      if (language === "anywhere" && field === "HH24" && searched.includes("aa")) field = "HH12";
      const keepsCase = ignoresCase || code === "MON";
      parts.push({ field, letters: keepsCase ? lettersOf(text.slice(at), field) : undefined });
      at += code.length;
    } else if (inQuotes) {
      parts.push({ text: inQuotes[2] ?? "" });
      at += inQuotes[0].length;
    } else if (language === "mysql" ? text[at] === "%" : /[a-z\\]/i.test(text.charAt(at))) {
      refuse(`the date format '${format}'`);
    } else parts.push({ text: text.charAt(at++) });
  }
  return parts;
}
