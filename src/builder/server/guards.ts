/** A saved check is a command that later runs, so only the page that this launch opened may reach the API. */
import { createHash, timingSafeEqual } from "node:crypto";
import type { IncomingMessage } from "node:http";
import { Rejection } from "./rejection.js";

/** Twice the compiler's limit on a source, which leaves room for JSON's escapes. */
const MAX_BODY_MIB = 4;

/** A site that points its own name at 127.0.0.1 still sends that name as the Host. */
export function requireOwnOrigin({ headers, socket }: IncomingMessage): void {
  const port = socket.localPort === 80 ? "" : `:${socket.localPort}`;
  const host = headers.host?.toLowerCase();
  if (!["localhost", "127.0.0.1", "[::1]"].some((name) => host === name + port))
    throw new Rejection(403, `The builder answers only at localhost${port}.`);
  if (headers.origin !== undefined && headers.origin !== `http://${host}`)
    throw new Rejection(403, "The builder answers only its own page.");
}

export function requireToken({ headers }: IncomingMessage, token: string): void {
  const digest = (text: string) => createHash("sha256").update(text).digest();
  if (!timingSafeEqual(digest(headers.authorization ?? ""), digest(`Bearer ${token}`)))
    throw new Rejection(
      401,
      "The token is missing or out of date. Open the address that `holdpoint builder` printed.",
    );
}

export async function readJson(request: IncomingMessage): Promise<unknown> {
  if (!/^application\/json\s*(;|$)/i.test(request.headers["content-type"] ?? ""))
    throw new Rejection(415, "The body must be application/json.");
  const body = await readBody(request);
  try {
    return JSON.parse(body.toString());
  } catch {
    throw new Rejection(400, "The body is not valid JSON.");
  }
}

/** What comes past the limit is dropped rather than cut off, so that the sender gets to read the refusal. */
function readBody(request: IncomingMessage): Promise<Buffer> {
  return new Promise((resolve, reject) => {
    const pieces: Buffer[] = [];
    let size = 0;
    request.on("data", (piece: Buffer) => {
      size += piece.length;
      if (size <= MAX_BODY_MIB * 2 ** 20) pieces.push(piece);
      else reject(new Rejection(413, `The request is larger than ${MAX_BODY_MIB} MiB.`));
    });
    request.on("end", () => resolve(Buffer.concat(pieces))).on("error", reject);
  });
}
