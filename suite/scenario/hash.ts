// The hash behind every generated value. The model calls these functions, and the generated GLSL spells out the same
// arithmetic from the same constants. All of it wraps at 32 bits.

export const MIX_MULTIPLIERS = [0x85ebca6b, 0xc2b2ae35] as const;
/** Odd weights for the four components of an input or an output. */
export const COMPONENT_WEIGHTS = [0x9e3779b1, 0x27d4eb2f, 0x165667b1, 0xd3a2646d] as const;
/** Odd weights for x, y, layer, sample and instance. */
export const POSITION_WEIGHTS = [0x2545f491, 0x6c8e9cf5, 0x4f1bbcdd, 0x3c6ef373, 0x5851f42d] as const;

/** That of the largest fragment shading rate. */
export const BLOCK_SIDE = 4;

/** The bits of x and y that a draw's `position` lets into the hash. */
export function positionMask(position: 'block' | 'none' | undefined): number {
  return position === 'block' ? -BLOCK_SIDE : position === 'none' ? 0 : -1;
}

/** The nth shape of a mesh hashes as if its instance were n times this much higher. */
export const INSTANCES_PER_SHAPE = 257;

/** Hashed depths of different draws fall on different phases of a period, so that no depth test is a tie. */
export const DEPTH_PERIOD = 64;
export const CLEAR_DEPTH_PHASE = DEPTH_PERIOD - 1;
export const DRAW_DEPTH_PHASES = DEPTH_PERIOD - 2;

const [FIRST_MULTIPLIER, SECOND_MULTIPLIER] = MIX_MULTIPLIERS.map((multiplier) => multiplier | 0);

export function mix(word: number): number {
  let hash = Math.imul(word ^ (word >>> 16), FIRST_MULTIPLIER);
  hash = Math.imul(hash ^ (hash >>> 13), SECOND_MULTIPLIER);
  return (hash ^ (hash >>> 16)) >>> 0;
}

const SALT_RANGES = {
  seed: 1,
  input: 2,
  output: 3,
  storageRead: 4,
  storageWrite: 5,
  secondSource: 6,
  depth: 7,
  mesh: 8,
};

/** A word that sets the nth thing of a kind apart from all others. */
export function salt(kind: keyof typeof SALT_RANGES, ordinal = 0): number {
  return mix((SALT_RANGES[kind] << 20) + ordinal);
}

export function hashOfText(text: string): number {
  let hash = 1;
  for (let at = 0; at < text.length; at++) hash = mix(hash + text.charCodeAt(at));
  return hash;
}
