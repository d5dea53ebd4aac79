import { resolve } from "node:path";
import { isRef, type mailReturnCode, type Ref, settings } from "@pb2ts/runtime-core";
import { mayUseNetwork } from "../files/confinement.js";
import { statsOf } from "../files/file-system.js";
import { readablePath } from "../files/shipped-files.js";
import type { mailMessage } from "../generated/mailMessage.js";
import type { mailRecipient } from "../generated/mailRecipient.js";
import { mailSessionBase } from "../generated/mailSession.base.js";
import { type Address, isAddress, type Server } from "./messages.js";
import { smtpWorker } from "./smtp-client.js";

const LOGIN_REFUSED = -15;
let lastSession = 0;

/** A recipient's address, which MAPI writes as `SMTP:name@host`, or else its name. */
function addressOf({ address, name }: mailRecipient): Address {
  const written = (address || name || "").trim().replace(/^smtp:/i, "");
  return { address: written, name: address ? (name ?? "") : "" };
}

const isAddressed = ({ recipient }: mailMessage) =>
  recipient.length > 0 && [...recipient].every((each) => isAddress(addressOf(each).address));

/**
 * Sends through the SMTP server of the `mail` setting. With no such setting it answers as on a
 * machine with no mail program. A dialog that it would show is cancelled.
 */
export class mailSession extends mailSessionBase {
  #account: { readonly server: Server; readonly from: string } | undefined;

  override mailLogon(...args: (string | null | undefined)[]): mailReturnCode | null {
    if (args.includes(null)) return null;
    if (!settings.mail) return "mailreturnloginfailure!";
    const { host, port, tls = true, from, user = "", passwordVariable = "" } = settings.mail;
    const password = process.env[passwordVariable] ?? "";
    const server = { host, port, tls, verify: true, user, password, accessToken: "" };
    this.#account = { server, from };
    this.sessionID = ++lastSession;
    return "mailreturnsuccess!";
  }

  override mailLogoff(): mailReturnCode {
    const wasOn = this.#account !== undefined;
    this.#account = undefined;
    this.sessionID = 0;
    return wasOn ? "mailreturnsuccess!" : "mailreturnfailure!";
  }

  override mailHandle(): number {
    return this.sessionID ?? 0;
  }

  override mailAddress(message?: mailMessage): mailReturnCode {
    if (!this.#account) return "mailreturnfailure!";
    return message && isAddressed(message) ? "mailreturnsuccess!" : "mailreturnuserabort!";
  }

  /** There is no address book, so only a name that is an address resolves. */
  override mailResolveRecipient(
    recipient: mailRecipient | Ref<string>,
    allowUpdates?: boolean | null,
  ): mailReturnCode | null {
    const given = isRef(recipient) ? recipient.value : addressOf(recipient).address;
    if (given === null || allowUpdates === null) return null;
    if (!this.#account || !isAddress(given.trim())) return "mailreturnfailure!";
    if (!isRef(recipient)) recipient.address = `SMTP:${given}`;
    return "mailreturnsuccess!";
  }

  override mailSend(message?: mailMessage): mailReturnCode {
    if (!this.#account) return "mailreturnloginfailure!";
    if (!message?.recipient.length) return "mailreturnuserabort!";
    if (!isAddressed(message)) return "mailreturnunknownrecipient!";
    const attachments = Array.from(message.attachmentFile, ({ pathname, filename }) => ({
      path: resolve(readablePath(pathname || filename || "")),
    }));
    if (!attachments.every(({ path }) => statsOf(path)?.isFile()))
      return "mailreturnattachmentnotfound!";
    const recipients = (type: mailRecipient["recipientType"]) =>
      [...message.recipient].filter((each) => each.recipientType === type).map(addressOf);
    if (!mayUseNetwork()) return "mailreturnfailure!";
    const [code] = smtpWorker.call("deliver", this.#account.server, {
      from: { name: "", address: this.#account.from },
      to: recipients("mailto!"),
      cc: recipients("mailcc!"),
      bcc: recipients("mailbcc!"),
      replyTo: [],
      attachments,
      subject: message.subject ?? "",
      text: message.noteText ?? "",
    });
    if (code === LOGIN_REFUSED) return "mailreturnloginfailure!";
    return code === 1 ? "mailreturnsuccess!" : "mailreturnfailure!";
  }
}
