// The control words that the RTF reader and writer share.

export const styleWords = [
  { style: "bold", word: "b" },
  { style: "italic", word: "i" },
  { style: "underline", word: "ul" },
  { style: "strikeout", word: "strike" },
] as const;

export const alignmentWords = [
  { alignment: "left!", word: "ql" },
  { alignment: "center!", word: "qc" },
  { alignment: "right!", word: "qr" },
  { alignment: "justify!", word: "qj" },
] as const;

export const spacingTwips = [
  { spacing: "spacing1!", twips: 240 },
  { spacing: "spacing15!", twips: 360 },
  { spacing: "spacing2!", twips: 480 },
] as const;

const twipsPerThousandth = 1.44;

export const fromTwips = (twips: number): number => Math.round(twips / twipsPerThousandth);
export const toTwips = (length: number): number => Math.round(length * twipsPerThousandth);

export const twipsPerPixel = 15;
