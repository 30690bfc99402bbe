/** A bad link to a target may be lost any number of times. */
const MOST_NOTICES = 6;

/** Prints the first few notices that a link is lost or back, or all if `verbose`. */
export function linkNoticePrinter(verbose: boolean | undefined, clearProgress: () => void): (text: string) => void {
  const most = verbose ? Infinity : MOST_NOTICES;
  let count = 0;
  return (text) => {
    if (++count > most) return;
    clearProgress();
    console.error(count === most ? `${text} Only --verbose shows more of this.` : text);
  };
}
