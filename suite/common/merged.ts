/**
 * `{ ...base, ...more }`, for code that runs for every case. Node 20 gives each object that opens with a spread a shape
 * of its own, which takes four times as long and slows down every function that reads it.
 */
export function merged<Base extends object, More extends object>(
  base: Base,
  more: More,
): Omit<Base, keyof More> & More {
  return Object.assign({}, base, more);
}
