import type { IncomingMessage, ServerResponse } from "node:http";

export interface User {
  /** Never changes, and is no other user's. Programs and folders belong to it. */
  readonly id: string;
  /** What logs and scripts call the user. Absent with sign-in off. */
  readonly name?: string | undefined;
  readonly displayName?: string | undefined;
  readonly email?: string | undefined;
}

/** A way to know who a request is from. */
export interface SignIn {
  userOf(request: IncomingMessage): User | undefined;
  /**
   * Deals with a stranger who opens the page. It returns a user who may have the page at once, or
   * else has answered the request.
   */
  welcome(response: ServerResponse): Promise<User | undefined>;
  /** Answers `sign-in`, where a provider sends users back to. */
  complete?(request: IncomingMessage, response: ServerResponse): Promise<void>;
  signOut?(response: ServerResponse): void;
}
