// Applications draw arrows and ticks by setting a letter in one of Windows' fonts of symbols.

/** Pairs of a letter and the character that looks like its symbol. */
const lookAlikes: Readonly<Record<string, string>> = {
  marlett: "3◄4►5▲6▼7▼8►9▼t▲u▼v◄w►a√b√r×n●h•i•g■0_1□",
  webdings: "3◄4►5▲6▼a√r×n●=●<■g■c□",
  wingdings: "ü√û×þ√ý×l●n■o□q□¨□¡○m○u♦t♦§▪\u009f•Ÿ•J☺ß←à→á↑â↓ç←è→é↑ê↓ï←ð→ñ↑ò↓×◄Ø►Ù▲Ú▼",
  "wingdings 2": "P√O×R√Q×£□",
  "wingdings 3": "p▲q▼t◄u►r▲s▼v◄w►f←g→h↑i↓",
  symbol:
    "aαbβcχdδeεfφgγhηiιkκlλmμnνoοpπqθrρsσtτuυwωxξyψzζDΔFΦGΓLΛPΠQΘSΣWΩXΞYΨ·•¬←\u00ad↑®→¯↓£≤³≥¹≠¥∞Ö√å∑",
};

/** Text in a font of symbols, as the characters that it shows. */
export function shownSymbols(face: string, text: string): string {
  const pairs = lookAlikes[face] ?? "";
  return text.replace(/\S/g, (letter) => {
    for (let at = 0; at < pairs.length; at += 2)
      if (pairs[at] === letter) return pairs.charAt(at + 1);
    return face === "symbol" ? letter : "▪";
  });
}
