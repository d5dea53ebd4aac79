import { resolve } from "node:path";
import { copyStateFrom } from "@pb2ts/runtime-core";
import { statsOf } from "../files/file-system.js";
import { readablePath } from "../files/shipped-files.js";
import { MimeMessageBase } from "../generated/MimeMessage.base.js";
import { type Envelope, isAddress, type Mail } from "./messages.js";

const emptyEnvelope = (): Envelope => ({
  from: undefined,
  to: [],
  cc: [],
  bcc: [],
  replyTo: [],
  attachments: [],
});
const envelope = Symbol("envelope");
const PRIORITIES = [undefined, "normal", "low", "high"] as const;

export function mailOf(message: MimeMessage): Mail {
  return {
    ...message[envelope],
    subject: message.subject ?? "",
    text: message.textBody || undefined,
    html: message.htmlBody || undefined,
    priority: PRIORITIES[message.priority ?? 0],
  };
}

/** An email for SMTPClient to send. */
export class MimeMessage extends MimeMessageBase {
  [envelope] = emptyEnvelope();

  override setSender(address: string | null, name?: string | null): number | null {
    return this.#address("from", address, name);
  }

  override getSender(): string {
    return this[envelope].from?.address ?? "";
  }

  override addRecipient(address: string | null, name?: string | null): number | null {
    return this.#address("to", address, name);
  }

  override addCc(address: string | null, name?: string | null): number | null {
    return this.#address("cc", address, name);
  }

  override addBcc(address: string | null, name?: string | null): number | null {
    return this.#address("bcc", address, name);
  }

  override addReplyTo(address: string | null, name?: string | null): number | null {
    return this.#address("replyTo", address, name);
  }

  override addAttachment(file: string | null): number | null {
    return this.#attach(file, undefined);
  }

  override addLinkedResource(file: string | null, contentId: string | null): number | null {
    return this.#attach(file, contentId);
  }

  /** Clears everything, or with 1 to 7 one part. */
  override reset(part: number | null = 0): number | null {
    if (part === null) return null;
    const { attachments } = this[envelope];
    const changes: Partial<Envelope> | undefined = [
      emptyEnvelope(),
      { to: [] },
      { cc: [] },
      { bcc: [] },
      { attachments: attachments.filter(({ cid }) => cid !== undefined) },
      { attachments: attachments.filter(({ cid }) => cid === undefined) },
      { from: undefined },
      { replyTo: [] },
    ][part];
    Object.assign(this[envelope], changes);
    if (part === 0) Object.assign(this, { subject: "", textBody: "", htmlBody: "", priority: 0 });
    return changes ? 1 : -1;
  }

  [copyStateFrom](source: this): void {
    this[envelope] = structuredClone(source[envelope]);
  }

  #address(
    field: Exclude<keyof Envelope, "attachments">,
    address: string | null,
    name: string | null = "",
  ): number | null {
    if (address === null || name === null) return null;
    if (!isAddress(address.trim())) return -1;
    const entry = { address: address.trim(), name };
    if (field === "from") this[envelope].from = entry;
    else this[envelope][field].push(entry);
    return 1;
  }

  #attach(file: string | null, cid: string | null | undefined): number | null {
    if (file === null || cid === null) return null;
    const path = resolve(readablePath(file));
    if (!statsOf(path)?.isFile()) return -1;
    this[envelope].attachments.push({ path, cid });
    return 1;
  }
}
