/** The encoding that a file's magic comment names. It must be on line 1, or on line 2 after a shebang. */
export function declaredEncoding(text: string): string | undefined {
  const line = /^\ufeff?(?:#!.*\r?\n)?[ \t]*(?:<%)?(#.*)/.exec(text.slice(0, 2000))?.[1] ?? '';
  return /coding\s*[=:]\s*"?([\w.-]+)/i.exec(line)?.[1]?.replace(/-(?:unix|dos)$|(?<!utf-?8)-mac$/i, '');
}
