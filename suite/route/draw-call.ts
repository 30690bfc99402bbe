import type { Build } from '../case/case';
import { bits, handle } from '../plan/spelling';
import type { Workbench } from './workbench';

interface Counts {
  vertexCount: number;
  instanceCount: number;
}

/** A buffer of these words, which draws that ask for the same id share. */
function bufferOf(bench: Workbench, id: string, usage: string, words: Iterable<number>): string {
  if (id in bench.blobs) return handle(id);
  return bench.buffer(id, bits('BUFFER_USAGE', [usage]), new Uint8Array(Uint32Array.from(words).buffer));
}

/** Draws the same vertices through whichever command the case asks for. */
export function recordDrawCall(bench: Workbench, kind: Build['draws'], { vertexCount, instanceCount }: Counts): void {
  const { recorder } = bench;
  if (kind === 'indexed') {
    const buffer = bufferOf(bench, `indices_${vertexCount}`, 'index_buffer', Array(vertexCount).keys());
    recorder.set('vkCmdBindIndexBuffer', { buffer, indexType: 'VK_INDEX_TYPE_UINT32' });
    recorder.command('vkCmdDrawIndexed', { indexCount: vertexCount, instanceCount });
  } else if (kind === 'indirect') {
    const id = `draw_${vertexCount}_${instanceCount}`;
    const buffer = bufferOf(bench, id, 'indirect_buffer', [vertexCount, instanceCount, 0, 0]);
    recorder.command('vkCmdDrawIndirect', { buffer, drawCount: 1 });
  } else {
    recorder.command('vkCmdDraw', { vertexCount, instanceCount });
  }
}
