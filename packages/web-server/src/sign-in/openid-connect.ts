import type { IncomingMessage, ServerResponse } from "node:http";
import * as client from "openid-client";
import { answer, redirect } from "../http/answers.js";
import type { Log } from "../records/log.js";
import type { ServerSettings } from "../settings/schema.js";
import { SealedCookie } from "./sealed-cookie.js";
import type { SignIn, User } from "./sign-in.js";

/** A sign-in that the provider has yet to answer. */
interface Attempt {
  readonly verifier: string;
  readonly state: string;
  readonly nonce: string;
}

const attemptSeconds = 600;

/** The authorization code flow, with PKCE. The tokens are used once, and not kept. */
export class OpenIdConnect implements SignIn {
  readonly #user: SealedCookie<User>;
  readonly #attempt: SealedCookie<Attempt>;
  readonly #home: URL;
  #provider: Promise<client.Configuration> | undefined;

  constructor(
    private readonly settings: ServerSettings,
    private readonly log: Log,
  ) {
    this.#user = new SealedCookie("pb2ts-user", settings);
    this.#attempt = new SealedCookie("pb2ts-sign-in", settings);
    this.#home = new URL((settings.publicUrl ?? "").replace(/\/?$/, "/"));
  }

  userOf(request: IncomingMessage): User | undefined {
    return this.#user.read(request);
  }

  async welcome(response: ServerResponse): Promise<undefined> {
    try {
      const verifier = client.randomPKCECodeVerifier();
      const [state, nonce] = [client.randomState(), client.randomNonce()];
      const url = client.buildAuthorizationUrl(await this.#discover(), {
        redirect_uri: new URL("sign-in", this.#home).href,
        scope: this.settings.oidcScope,
        code_challenge: await client.calculatePKCECodeChallenge(verifier),
        code_challenge_method: "S256",
        state,
        nonce,
      });
      this.#attempt.write(response, { verifier, state, nonce }, attemptSeconds);
      redirect(response, url.href);
    } catch (error) {
      this.log("error", "sign-in-failed", { text: String(error) });
      answer(response, 502, "The service that signs you in cannot be reached. Try again later.");
    }
    return undefined;
  }

  async complete(request: IncomingMessage, response: ServerResponse): Promise<void> {
    try {
      const attempt = this.#attempt.read(request);
      if (!attempt) throw new Error("No sign-in was under way in this browser.");
      const returned = new URL("sign-in", this.#home);
      returned.search = new URL(request.url ?? "", this.#home).search;
      const user = await this.#redeem(returned, attempt);
      this.#attempt.clear(response);
      this.#user.write(response, user, this.settings.signInHours * 3600);
      this.log("info", "signed-in", { user: user.name });
    } catch (error) {
      // Several tabs may have set out at once, and one of them has come through.
      if (!this.userOf(request)) {
        this.log("warning", "sign-in-failed", { text: String(error) });
        return answer(response, 401, `You were not signed in. Try again at ${this.#home.href}`);
      }
    }
    redirect(response, this.#home.href);
  }

  signOut(response: ServerResponse): void {
    this.#user.clear(response);
  }

  async #redeem(returned: URL, { verifier, state, nonce }: Attempt): Promise<User> {
    const provider = await this.#discover();
    const tokens = await client.authorizationCodeGrant(provider, returned, {
      pkceCodeVerifier: verifier,
      expectedState: state,
      expectedNonce: nonce,
    });
    const identity = tokens.claims();
    if (!identity) throw new Error("The provider sent no ID token.");
    const { oidcNameClaim } = this.settings;
    const mustAsk = !(oidcNameClaim in identity) && provider.serverMetadata().userinfo_endpoint;
    const claims: Record<string, unknown> = {
      ...(mustAsk && (await client.fetchUserInfo(provider, tokens.access_token, identity.sub))),
      ...identity,
    };
    const textOf = (claim: string): string | undefined => {
      const value = claims[claim];
      return typeof value === "string" && value !== "" ? value.slice(0, 256) : undefined;
    };
    const name = textOf(oidcNameClaim) ?? identity.sub;
    return { id: identity.sub, name, displayName: textOf("name"), email: textOf("email") };
  }

  /** Asks the provider about itself at the first sign-in, so that the server starts without it. */
  #discover(): Promise<client.Configuration> {
    const { oidcIssuer = "", oidcClientId = "", oidcClientSecret: secret } = this.settings;
    // The settings allow http on loopback only.
    const execute = oidcIssuer.startsWith("http:") ? [client.allowInsecureRequests] : [];
    const authentication = secret ? client.ClientSecretBasic(secret) : client.None();
    this.#provider ??= client
      .discovery(new URL(oidcIssuer), oidcClientId, undefined, authentication, { execute })
      .catch((error: unknown) => {
        this.#provider = undefined;
        throw error;
      });
    return this.#provider;
  }
}
