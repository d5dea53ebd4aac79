export interface GraphicsSettings {
  /** With no screen, the folder in which each print job is written as a PDF. */
  printFolder?: string;
  /** The printer's own paper. By default it follows the locale's country. */
  paper?: "letter" | "legal" | "a4";
}

declare module "@pb2ts/runtime-core" {
  interface RuntimeSettings extends GraphicsSettings {}
}
