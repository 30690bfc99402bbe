import { hash } from 'node:crypto';
import { xmlText } from '../xml';
import { readBundle } from './document';
import type { Shown } from './shown';

/** The page of `localread show`, which needs no other file. */
export function showDocument(shown: Shown): string {
  const { script, style } = readBundle().show;
  const policy = `default-src 'none'; img-src data:; style-src 'unsafe-inline'; script-src 'sha256-${hash('sha256', script, 'base64')}' 'strict-dynamic'`;
  return `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="${policy}">
<title>${xmlText(`${shown.verdict?.status ?? 'cannot run'}: ${shown.name}`)}</title>
<style>${style}</style>
</head>
<body>
<main>This page needs JavaScript. If it does not appear, save this file and open it from disk.</main>
<script type="application/json" id="shown">${JSON.stringify(shown).replaceAll('<', '\\u003c')}</script>
<script>${script}</script>
</body>
</html>
`;
}
