/** Why an exchange failed. Each PowerBuilder class has its own numbers for these. */
export type Failure =
  | "general"
  | "url"
  | "connect"
  | "timeout"
  | "revocation"
  | "certificate"
  | "authority"
  | "hostname"
  | "date"
  | "usage"
  | "several";

export interface Failed {
  readonly failure: Failure;
}

export type HeaderList = readonly (readonly [name: string, value: string])[];

export interface TlsOptions {
  /** The value of IgnoreServerCertificate. */
  readonly ignore: number;
  readonly checkRevocation: boolean;
  readonly onlyTls13: boolean;
  readonly clientCertificate?: { readonly pfx: Uint8Array; readonly passphrase: string };
}

export interface Request {
  readonly method: string;
  readonly url: string;
  readonly headers: HeaderList;
  /** How long the other side may stay silent. Zero is no limit. */
  readonly timeoutMs: number;
  readonly tls: TlsOptions;
}

export interface ResponseHead {
  readonly status: number;
  readonly statusText: string;
  readonly version: string;
  readonly headers: HeaderList;
  /** The Location header, with its bytes outside ASCII percent-encoded. */
  readonly location?: string | undefined;
}

/** How much of a response the worker reads ahead of the script, and hands over in one call. */
export const WINDOW_SIZE = 1024 * 1024;
