import { codeOf, floatOfBits } from '../../formats/codes';
import { blankPlane, unpackPlane, type Plane, type PlaneShape } from '../../formats/plane';
import type { Readout } from '../draft';

function planeOfFetched(shape: PlaneShape, bytes: Uint8Array): Plane {
  const plane = blankPlane(shape);
  const { channels, shaderType } = shape.format;
  const words = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  for (let entry = 0; entry < plane.codes.length; entry++) {
    const channel = channels[entry % channels.length];
    const word = words.getUint32(16 * Math.floor(entry / channels.length) + 4 * channel.component, true);
    plane.codes[entry] = codeOf(channel, shaderType === 'float' ? floatOfBits(word) : word);
  }
  return plane;
}

/** The planes that a plan read back. */
export function decodeReadbacks(readouts: Readout[], buffers: Record<string, Uint8Array>): Plane[] {
  return readouts.map(({ shape, buffer, offset, encoding }) => {
    const bytes = buffers[buffer].subarray(offset);
    return encoding === 'packed' ? unpackPlane(shape, bytes) : planeOfFetched(shape, bytes);
  });
}
