import { MOST_MODULE_BYTES, MOST_SOURCE_BYTES } from '../shader/limits';

/** Far above real use. Input past a limit is refused before any work is done on it. */
export const LIMITS = {
  fileBytes: 1024 * 1024,
  nesting: 32,
  /** Of one shader, with all that it includes. */
  glslBytes: MOST_SOURCE_BYTES,
  spirvBytes: MOST_MODULE_BYTES,
  imageSide: 8192,
  layers: 16,
  /** Over all images, counting layers and samples. */
  texels: 256 * 1024 * 1024,
  /** Over all images. Every device can allocate this much at once, as the readback needs. */
  imageBytes: 1024 * 1024 * 1024,
  /** Texels shaded, read and written, over all steps. The model must finish well within a case's timeout. */
  work: 512 * 1024 * 1024,
  /** Of a golden's picture, at four bytes each. */
  goldenPixels: 256 * 1024 * 1024,
  attachments: 64,
  colorAttachmentsInPass: 32,
  steps: 10_000,
  readsInDraw: 12,
  writesInDraw: 8,
  instances: 256,
  /** In one draw. */
  seededShapes: 100_000,
  listedShapes: 256,
  /** Over all draws. */
  shapes: 250_000,
  nameLength: 180,
} as const;
