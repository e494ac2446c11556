/** A notification turns `[label](command:…)` into a link, also when it comes from a file's name or text. */
export function asPlainText(message: string): string {
  return message.replaceAll('](', '] (');
}
