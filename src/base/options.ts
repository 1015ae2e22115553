/** What a caller of the library may pass. The public types must reach no dependency, so these stand apart. */

export interface LoadOptions {
  /** Values by dotted path, as with `--set`; null removes a key. Files are relative to the current folder. */
  set?: Record<string, unknown>;
  seed?: number;
}

export interface Progress {
  /** Seasons simulated, of the total. */
  done: number;
  total: number;
}

export interface QueueOptions {
  /** `redis://host:port` or, for TLS, `rediss://`. Without a password in it, CATCHCAN_QUEUE_PASSWORD gives one. */
  queue?: string;
  /** A PEM file with the certificate of the authority that signed the server's. */
  queueCa?: string;
  /** Seconds to wait for a worker, or for a Redis that went away; 600 by default. */
  queueWait?: number;
  /** Told of every wait, and of its end. By default these are warnings of the process. */
  onNotice?: (message: string) => void;
}

export interface JobOptions extends QueueOptions {
  /** All cores by default. The results do not depend on it. */
  threads?: number;
  /**
   * Stops the job, whose promise then rejects with the signal's reason. A search that has found something gives its
   * best so far instead, with `manifest.interrupted` set.
   */
  signal?: AbortSignal;
  onProgress?: (progress: Progress) => void;
}
