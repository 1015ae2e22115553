/** Where a queue is. Nothing heavy is imported here, and no message repeats an address, which may hold a password. */

import { InputError } from "../../base/problem.js";

export const PASSWORD_VARIABLE = "CATCHCAN_QUEUE_PASSWORD";
export const USUAL_WAIT_SECONDS = 600;

/** The queue failed. The message says all, so the command line prints no trace. */
export class QueueError extends Error {
  override readonly name = "QueueError";
}

export interface Address {
  host: string;
  port: number;
  db: number;
  secure: boolean;
  username?: string;
  password?: string;
  /** Without the user and the password. */
  shown: string;
}

function parsed(text: string): Address | undefined {
  try {
    const url = new URL(text);
    const fits = /^rediss?:$/.test(url.protocol) && url.hostname && /^(\/\d{0,5})?$/.test(url.pathname);
    if (!fits || /[?#\s]/.test(text)) return undefined;
    const [port, db] = [Number(url.port || 6379), Number(url.pathname.slice(1))];
    return {
      host: url.hostname.replace(/^\[|\]$/g, ""),
      port,
      db,
      secure: url.protocol === "rediss:",
      username: decodeURIComponent(url.username) || undefined,
      password: decodeURIComponent(url.password) || undefined,
      shown: `${url.protocol}//${url.hostname}:${port}${db ? `/${db}` : ""}`,
    };
  } catch {
    // Node's own error holds the whole text.
    return undefined;
  }
}

export function addressOf(text: string, environment: Record<string, string | undefined> = process.env): Address {
  const address = parsed(text);
  if (!address) {
    throw new InputError({
      message: `--queue is not a Redis address. Give redis://HOST:PORT, or rediss://HOST:PORT for TLS, and any password in ${PASSWORD_VARIABLE}. Within an address, a password's punctuation must be percent-encoded.`,
    });
  }
  const password = address.password ?? (environment[PASSWORD_VARIABLE] || undefined);
  if (address.username && !password) {
    throw new InputError({
      message: `--queue names a user but no password. Put the password in ${PASSWORD_VARIABLE}, or after a colon: redis://:PASSWORD@HOST.`,
    });
  }
  return { ...address, password };
}
