export interface PageAddresses {
  script: string;
  style: string;
  /** What the content security policy calls the extension's own files. */
  source: string;
}

/** The tester's page. It loads one script and one style sheet, may start workers of its own making, and can reach nothing else. */
export function pageHtml({ script, style, source }: PageAddresses): string {
  const nonce = Array.from(crypto.getRandomValues(new Uint32Array(4)), (word) =>
    word.toString(16).padStart(8, '0'),
  ).join('');
  const policy = `default-src 'none'; script-src 'nonce-${nonce}'; style-src ${source} 'nonce-${nonce}'; img-src data:; worker-src blob:; base-uri 'none'; form-action 'none'`;
  return `<!DOCTYPE html>
<html lang="en">
  <head>
    <meta charset="utf-8">
    <meta http-equiv="Content-Security-Policy" content="${policy}">
    <meta name="viewport" content="width=device-width, initial-scale=1">
    <title>Regex Tester</title>
    <link rel="stylesheet" href="${style}">
    <script nonce="${nonce}" src="${script}" defer></script>
  </head>
  <body></body>
</html>`;
}
