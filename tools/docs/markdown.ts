export function code(text: string | number): string {
  return `\`${text}\``;
}

/** Padded as Prettier would. Its own API is asynchronous, and markdown-table is an ES module only. */
export function table(headings: string[], rows: string[][]): string {
  const cells = [headings, ...rows].map((row) => row.map((cell) => cell.replaceAll('|', '\\|')));
  const widths = headings.map((_, column) => Math.max(3, ...cells.map((row) => row[column].length)));
  const rule = widths.map((width) => '-'.repeat(width));
  const line = (row: string[]): string => `| ${row.map((cell, column) => cell.padEnd(widths[column])).join(' | ')} |`;
  return cells.toSpliced(1, 0, rule).map(line).join('\n');
}
