const TAG = /<%%|<%(==|[=#-])?([^]*?)(?:([-=]?(?<!%)%>)|$)/g;

/** The Ruby in an ERB template, with everything else blanked so that each offset stays the same. */
export function rubyInErb(template: string): string {
  let ruby = '';
  for (const { 1: marker = '', 2: code, 3: closing, index } of template.matchAll(TAG)) {
    if (code === undefined) continue;
    // `%%>` stands for `%>`, as `\%>` does in a regex or in double quotes, at the same length.
    const statements = ' '.repeat(marker.length) + code.replaceAll('%%>', '\\%>');
    const body = marker === '#' ? `#${code.replaceAll('\n', ' ')}` : statements;
    // The newline ends the statement, and any comment in the tag.
    ruby = ruby.padEnd(index + 2) + body + (closing ? '\n' : '');
  }
  return ruby.padEnd(template.length);
}
