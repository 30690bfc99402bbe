/** A short time limit is meant for cases, not for loading and unloading Node and the driver. */
export const LEAST_START_SECONDS = 60;
export const LEAST_CLOSE_SECONDS = 5;
