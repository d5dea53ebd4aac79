export interface SystemSettings {
  /** Windows path prefixes, such as `C:` or `\\server\share`, and the folders that stand for them. */
  drives?: Record<string, string>;
  /** The folders that hold the pictures and other files that come with the application. */
  applicationFolders?: string[];
  /** Font files for the characters that the shipped fonts lack, tried before the system's. */
  fonts?: string[];
  /** The JSON file behind the Registry functions. */
  registryFile?: string;
  /** DLL names, and the native library that stands for each on this platform. */
  libraries?: Record<string, string>;
  /** The SMTP server that mailSession sends through, and the sender's address. */
  mail?: {
    host: string;
    from: string;
    port?: number;
    tls?: boolean;
    user?: string;
    /** The environment variable that holds the password. */
    passwordVariable?: string;
  };
}

declare module "@pb2ts/runtime-core" {
  interface RuntimeSettings extends SystemSettings {}
}
