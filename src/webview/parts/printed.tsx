import type { JSX } from 'preact';

/** What the user's code wrote to standard output. */
export function Printed({ text }: { text: string | undefined }): JSX.Element | null {
  if (!text) return null;
  return (
    <section>
      <h2>Printed</h2>
      <pre class="printed">{text}</pre>
    </section>
  );
}
