import { unpackPlane, type Plane } from '../../formats/plane';
import type { Readout } from '../draft';

/** The planes that a plan read back. */
export function decodeReadbacks(readouts: Readout[], buffers: Record<string, Uint8Array>): Plane[] {
  return readouts.map(({ shape, buffer, offset, texelBytes }) =>
    unpackPlane(shape, buffers[buffer].subarray(offset), texelBytes),
  );
}
