/** Of one shader, with all that it includes. */
export const MOST_SOURCE_BYTES = 256 * 1024;
export const MOST_MODULE_BYTES = 4 * 1024 * 1024;
