// The connection to Redis, and the names of what polyvem keeps there.
import type * as BullMQ from "bullmq";
import type { Redis } from "ioredis";
import { invalid, PolyvemError } from "../../base/error.js";

export const queueName = "polyvem";
/** How long files and results stay in Redis after they were last written. */
export const keptSeconds = 7 * 24 * 3600;

export const fileKey = (digest: string): string => `polyvem:file:${digest}`;
/** A hash from the number of a run to its outcome. */
export const resultsKey = (sweep: string): string => `polyvem:results:${sweep}`;

export interface JobData {
  version: string;
  sweep: string;
  run: number;
  problem: unknown;
  /** The digest of an inline mesh, which is kept once for all runs. */
  mesh?: string;
  /** The digest of each file that the problem names. */
  files: Record<string, string>;
}

export interface Link {
  readonly bullmq: typeof BullMQ;
  readonly redis: Redis;
  /** The address without its user and password, for messages. */
  readonly place: string;
}

const connectMilliseconds = 3000;

/** Fails promptly if nothing answers. Once connected, it outlasts a restart of Redis. */
export async function connect(url: string): Promise<Link> {
  const address = URL.canParse(url) ? new URL(url) : undefined;
  if (!address?.host || !/^rediss?:$/.test(address.protocol) || !/^(\/\d*)?$/.test(address.pathname) || address.hash) {
    throw invalid(
      [],
      "The queue must be an address such as redis://host:6379. In a password, write @ as %40, / as %2F and # as %23.",
    );
  }
  const place = `${address.protocol}//${address.host}`;
  const [bullmq, { Redis }] = await Promise.all([import("bullmq"), import("ioredis")]).catch((cause: unknown) => {
    throw new PolyvemError("unsupported", "A queue needs two more packages. Run: npm install bullmq ioredis", {
      cause,
    });
  });
  const redis = new Redis(url, { maxRetriesPerRequest: null, retryStrategy: () => 250 });
  try {
    await within(
      connectMilliseconds,
      new Promise((resolve, reject) => redis.once("ready", resolve).on("error", reject)),
      () => new Error("it did not answer"),
    );
  } catch (error) {
    redis.disconnect();
    const { code, message } = error as NodeJS.ErrnoException;
    const reason = /WRONGPASS|NOAUTH|AUTH/.test(message) ? "it did not accept the password" : (code ?? message);
    throw invalid([], `Cannot use Redis at ${place}: ${reason}. Check the address, and that Redis is running.`);
  }
  return { bullmq, redis, place };
}

export async function within<T>(milliseconds: number, work: Promise<T>, late: () => Error): Promise<T> {
  let timer: NodeJS.Timeout | undefined;
  const deadline = new Promise<never>((_, reject) => (timer = setTimeout(() => reject(late()), milliseconds)));
  return Promise.race([work, deadline]).finally(() => clearTimeout(timer));
}
