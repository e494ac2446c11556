/** A workflow command, which GitHub Actions shows as an annotation. */
export function annotation(level: string, properties: Record<string, string | number>, message: string): string {
  const list = Object.entries(properties).map(
    ([name, value]) => `${name}=${String(value).replace(/[%\r\n:,]/g, encodeURIComponent)}`,
  );
  return `::${level} ${list.join()}::${message.replace(/[%\r\n]/g, encodeURIComponent)}`;
}
