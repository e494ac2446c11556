import type { RefObject } from 'preact';
import { useLayoutEffect, useState } from 'preact/hooks';

/** An element's width in pixels, as the panel is resized. */
export function useWidth(element: RefObject<HTMLElement>): number {
  const [width, setWidth] = useState(document.body.clientWidth);
  useLayoutEffect(() => {
    // A hidden panel has no width.
    const measure = (): void => setWidth((last) => element.current?.clientWidth || last);
    const observer = new ResizeObserver(() => requestAnimationFrame(measure));
    if (element.current) observer.observe(element.current);
    measure();
    return () => observer.disconnect();
  }, []);
  return width;
}
