import { pageOf, readBundle } from './page-shell';
import type { Shown } from './shown';

/** The page of `localread show`, which needs no other file. */
export function showDocument(shown: Shown): string {
  const body = [
    '<main>This page needs JavaScript. If it does not appear, save this file and open it from disk.</main>',
    `<script type="application/json" id="shown">${JSON.stringify(shown).replaceAll('<', '\\u003c')}</script>`,
  ];
  return pageOf(`${shown.verdict?.status ?? 'cannot run'}: ${shown.name}`, readBundle().show, body, {
    loadsScripts: true,
  });
}
