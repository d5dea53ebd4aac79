import type { ObjectDetail, PageData } from "../src/report/html/page-data.js";

export type * from "../src/report/html/page-data.js";

export const data = JSON.parse(document.getElementById("overview")?.textContent ?? "") as PageData;

const pageIsRead = new Promise((resolve) => addEventListener("DOMContentLoaded", resolve));

export async function loadDetail(number: number): Promise<ObjectDetail> {
  await pageIsRead;
  const packed = atob(document.getElementById(`object-${number}`)?.textContent ?? "");
  const bytes = new Uint8Array(packed.length);
  for (let at = 0; at < packed.length; at++) bytes[at] = packed.charCodeAt(at);
  // A Blob would go by way of the browser's own process, which takes longer than the rest.
  const json = new Response(bytes).body?.pipeThrough(new DecompressionStream("deflate"));
  return (await new Response(json).json()) as ObjectDetail;
}
