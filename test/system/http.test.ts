import { generateKeyPairSync } from "node:crypto";
import { createServer, type RequestListener } from "node:http";
import { createServer as createSecureServer } from "node:https";
import { text } from "node:stream/consumers";
import { expect, test } from "vitest";
import { runSnippet, userObject } from "../support/index.js";
import { listen } from "./loopback.js";
import { selfSigned } from "./self-signed.js";

const routes: RequestListener = (request, response) => {
  const { url, method, headers } = request;
  void text(request).then((body) => {
    if (url === "/silent") return;
    if (url === "/dropped") {
      response.writeHead(200, { "Content-Length": 100 }).write("part", () => response.destroy());
    } else if (url === "/moved") response.writeHead(302, { Location: "/echo" }).end();
    else if (url === "/utf8") response.writeHead(302, { Location: "/\xc3\xa9?\xc3\xa9" }).end();
    else if (url === "/latin1") response.writeHead(302, { Location: "/\xe9" }).end();
    else if (url?.startsWith("/%")) {
      response
        .writeHead(200, { "X-Long": "x".repeat(70_000), "X-Name": "Zo\xc3\xab" })
        .end(Buffer.from(url));
    } else if (url === "/absent") response.writeHead(404).end("no");
    else if (url === "/token") {
      const granted = new URLSearchParams(body).get("password") === "p&w";
      response.writeHead(granted ? 200 : 400, { "Content-Type": "application/json" });
      response.end(granted ? '{"access_token":"t1","expires_in":60}' : '{"error":"invalid_grant"}');
    } else {
      response.writeHead(200, { "Content-Type": "text/plain; charset=utf-8", "X-Reply": "yes" });
      response.end([method, headers["x-note"] ?? headers.authorization, body].join("|"));
    }
  });
};

test("HTTPClient sends headers and bodies, and gives each failure its code", async () => {
  const base = `http://${await listen(createServer(routes))}`;
  const closed = createServer();
  const refusing = await listen(closed);
  closed.close();
  const lines = await runSnippet(`
    httpclient c
    string s, ls_null
    blob b
    SetNull(ls_null)
    c = create httpclient
    c.SetRequestHeader("X-Note", "a")
    c.SetRequestHeader("x-note", "b")
    MessageBox("line break", c.SetRequestHeader("X-Note", "c~r~nX-Other: d"))
    MessageBox("post", c.SendRequest("POST", "${base}/echo", "é€"))
    c.GetResponseBody(s)
    c.GetResponseBody(b)
    MessageBox(s, String(Len(b)) + " " + c.GetResponseHeader("x-reply"))
    c.ClearRequestHeaders()
    c.SendRequest("GET", "${base}/moved")
    c.GetResponseBody(s)
    MessageBox("moved", s)
    MessageBox("absent", c.SendRequest("GET", "${base}/absent"))
    MessageBox(c.GetResponseStatusText(), c.GetResponseStatusCode())
    MessageBox("null", IsNull(c.SendRequest("GET", ls_null)))
    MessageBox("url", c.SendRequest("GET", "no address"))
    MessageBox("refused", c.SendRequest("GET", "http://${refusing}/"))
    MessageBox("dropped", c.SendRequest("GET", "${base}/dropped"))
    c.AutoReadData = false
    c.SendRequest("GET", "${base}/dropped")
    MessageBox("part", c.ReadData(b, 100))
    MessageBox("rest", c.ReadData(b, 100))
    c.Timeout = 1
    MessageBox("silent", c.SendRequest("GET", "${base}/silent"))`);
  expect(lines).toEqual([
    "line break: -1",
    "post: 1",
    "POST|a,b|é€: 14 yes",
    "moved: GET||",
    "absent: 1",
    "Not Found: 404",
    "null: true",
    "url: -2",
    "refused: -3",
    "dropped: -1",
    "part: 1",
    "rest: -1",
    "silent: -4",
  ]);
});

test("TLS is verified unless the script turns that off", async () => {
  const keys = generateKeyPairSync("ec", { namedCurve: "P-256" });
  const key = keys.privateKey.export({ type: "pkcs8", format: "pem" });
  const url = `https://${await listen(createSecureServer({ key, cert: selfSigned(keys) }, routes))}`;
  const lines = await runSnippet(`
    httpclient c
    c = create httpclient
    MessageBox("default", c.SendRequest("GET", "${url}"))
    c.IgnoreServerCertificate = 1
    MessageBox("authority ignored", c.SendRequest("GET", "${url}"))
    c.IgnoreServerCertificate = 0
    MessageBox("all ignored", c.SendRequest("GET", "${url}"))
    c.IgnoreServerCertificate = 999
    MessageBox("verified again", c.SendRequest("GET", "${url}"))`);
  expect(lines).toEqual([
    "default: -10",
    "authority ignored: -11",
    "all ignored: 1",
    "verified again: -10",
  ]);
});

test("RESTClient, the OAuth objects and Inet", async () => {
  const base = `http://${await listen(createServer(routes))}`;
  const page = `forward prototypes
public function integer internetdata (blob data)
end prototypes

public function integer internetdata (blob data);MessageBox("page", String(data, EncodingUTF8!))
return 1
end function`;
  const lines = await runSnippet(
    `
    restclient r
    oauthclient o
    tokenrequest grant
    tokenresponse answer
    oauthrequest wanted
    resourceresponse resource
    inet net
    n_page page
    string s
    r = create restclient
    o = create oauthclient
    grant.TokenLocation = "${base}/token"
    grant.Method = "POST"
    grant.GrantType = "password"
    grant.UserName = "u"
    grant.Password = "wrong"
    MessageBox("wrong", r.GetOAuthToken(grant, s))
    grant.Password = "p&w"
    o.AccessToken(grant, answer)
    MessageBox(answer.GetAccessToken(), answer.GetExpiresIn())
    wanted.Method = "GET"
    wanted.URL = "${base}/echo"
    wanted.SetAccessToken(answer.GetAccessToken())
    o.RequestResource(wanted, resource)
    resource.GetBody(s)
    MessageBox("resource", s)
    r.SetJWTToken("t2")
    r.SendPatchRequest("${base}/echo", "{}", s)
    MessageBox("patch", s)
    net = create inet
    page = create n_page
    net.GetURL("${base}/echo", page)
    net.PostURL("${base}/echo", Blob("a=1", EncodingUTF8!), "X-Note: n~n~n", page)`,
    { "n_page.sru": userObject("n_page", page, "internetresult") },
  );
  expect(lines).toEqual([
    "wrong: -12",
    "t1: 60",
    "resource: GET|Bearer t1|",
    "patch: PATCH|Bearer t2|{}",
    "page: GET||",
    "page: POST|n|a=1",
  ]);
});

test("HTTPClient takes long headers, and those that are not ASCII", async () => {
  const base = `http://${await listen(createServer(routes))}`;
  const lines = await runSnippet(`
    httpclient c
    string s
    c = create httpclient
    MessageBox("sent", c.SendRequest("GET", "${base}/utf8"))
    c.GetResponseBody(s)
    MessageBox(s, String(Len(c.GetResponseHeader("X-Long"))) + c.GetResponseHeader("X-Name"))
    c.SendRequest("GET", "${base}/latin1")
    c.GetResponseBody(s)
    MessageBox("bytes", s)`);
  expect(lines).toEqual(["sent: 1", "/%C3%A9?%C3%A9: 70000Zoë", "bytes: /%E9"]);
});
