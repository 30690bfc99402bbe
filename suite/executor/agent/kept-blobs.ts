import { hash } from 'node:crypto';

/** What a run request says of blobs, and the bytes that go with `keep`. */
export interface BlobChanges {
  blobs: Record<string, string>;
  keep: string[];
  forget: string[];
  parts: Uint8Array[];
}

const BUDGET = 128 << 20;

/** The shaders and uploads that one agent holds, so that each is sent once. Past a budget, the oldest make room. */
export class KeptBlobs {
  private readonly keys = new WeakMap<Uint8Array, string>();
  /** Least recently used first. */
  private readonly sizes = new Map<string, number>();
  private total = 0;

  constructor(private readonly budget = BUDGET) {}

  changesFor(wanted: Record<string, Uint8Array>): BlobChanges {
    const changes: BlobChanges = { blobs: {}, keep: [], forget: [], parts: [] };
    for (const [name, bytes] of Object.entries(wanted)) {
      const key = (changes.blobs[name] = this.keyOf(bytes));
      if (!this.sizes.delete(key)) {
        changes.keep.push(key);
        changes.parts.push(bytes);
        this.total += bytes.length;
      }
      this.sizes.set(key, bytes.length);
    }
    const needed = Object.values(changes.blobs);
    for (const [key, size] of this.sizes) {
      if (this.total <= this.budget || needed.includes(key)) break;
      changes.forget.push(key);
      this.sizes.delete(key);
      this.total -= size;
    }
    return changes;
  }

  private keyOf(bytes: Uint8Array): string {
    const key = this.keys.get(bytes) ?? hash('sha1', bytes, 'base64');
    this.keys.set(bytes, key);
    return key;
  }
}
