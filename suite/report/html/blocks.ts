import { constants, gzipSync } from 'node:zlib';
import type { BlockKind } from './data';

/** Small enough that a batch's JSON is short-lived garbage, and large enough to compress well. */
const BATCH_SIZE = 1000;

/** Base64 has no character that means anything in HTML, so no text of the user's can end the element. */
export function dataBlock(kind: BlockKind, value: unknown): string {
  const packed = gzipSync(JSON.stringify(value), { level: constants.Z_BEST_SPEED }).toString('base64');
  return `<script type="application/gzip" data-kind="${kind}">${packed}</script>`;
}

export function batchedBlocks<Item>(kind: BlockKind, items: Item[], keep: (item: Item) => unknown): string[] {
  return Array.from({ length: Math.ceil(items.length / BATCH_SIZE) }, (_, batch) =>
    dataBlock(kind, items.slice(batch * BATCH_SIZE, (batch + 1) * BATCH_SIZE).map(keep)),
  );
}
