import { generateKeyPairSync } from "node:crypto";
import { createServer, type Server } from "node:http";
import Provider from "oidc-provider";
import { listening } from "./network.js";

export interface IdentityProvider {
  readonly server: Server;
  /** What a server needs to sign its users in there. */
  readonly environment: Record<string, string>;
}

/** A real OpenID provider on loopback, which takes anyone's word for their name. */
export async function startIdentityProvider(publicUrl: string): Promise<IdentityProvider> {
  const server = createServer();
  const issuer = `http://localhost:${await listening(server)}`;
  const client = { client_id: "orders", client_secret: "a secret of this test" };
  const { privateKey } = generateKeyPairSync("rsa", { modulusLength: 2048 });
  const provider = new Provider(issuer, {
    clients: [{ ...client, redirect_uris: [`${publicUrl}sign-in`] }],
    jwks: { keys: [privateKey.export({ format: "jwk" })] },
    cookies: { keys: ["a key of this test"] },
    claims: { profile: ["preferred_username"], email: ["email"] },
    ttl: { AccessToken: 60, Grant: 600, IdToken: 60, Interaction: 600, Session: 600 },
    // Its own pages load a font from another host.
    features: { devInteractions: { enabled: false } },
    renderError: (context, { error }) => void (context.body = error),
    findAccount: (_, sub) => ({
      accountId: sub,
      claims: () => ({ sub, preferred_username: sub.slice(3), email: `${sub}@example.com` }),
    }),
  });
  const handle = provider.callback();
  server.on("request", async (request, response) => {
    const { pathname, searchParams } = new URL(request.url ?? "", issuer);
    if (!pathname.startsWith("/interaction/")) return handle(request, response);
    const name = searchParams.get("name");
    if (!name)
      return response.setHeader("Content-Type", "text/html").end("<form><input name=name>");
    const accountId = `id-${name}`;
    const grant = new provider.Grant({ accountId, clientId: client.client_id });
    grant.addOIDCScope("openid profile email");
    const result = { login: { accountId }, consent: { grantId: await grant.save() } };
    return provider.interactionFinished(request, response, result);
  });
  const environment = {
    PB2TS_SIGN_IN: "oidc",
    PB2TS_PUBLIC_URL: publicUrl,
    PB2TS_OIDC_ISSUER: issuer,
    PB2TS_OIDC_CLIENT_ID: client.client_id,
    PB2TS_OIDC_CLIENT_SECRET: client.client_secret,
    PB2TS_COOKIE_SECRET: "thirty-two characters of this test",
  };
  return { server, environment };
}
