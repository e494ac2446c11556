const PAGE_BYTES = 65_536;
/** Where Prism's own memory ends. Its allocator takes only pages that it has added itself, so ours are left alone. */
const BOTTOM = 3 * PAGE_BYTES;
const TOP_PAGE = 16;
const GUARD_WORDS = 512;

/** The declaration of the stack pointer, a mutable i32 that starts at 0x28240; and 0xFFFF0 in as many bytes. */
const POINTER = [0x7f, 0x01, 0x41, 0xc0, 0x84, 0x0a, 0x0b];
const RAISED_POINTER = [0x7f, 0x01, 0x41, 0xf0, 0xff, 0x3f, 0x0b];

/** Prism is built with a stack of 64 KB, which a hundred nested blocks fill. This gives it thirteen times that. */
export function withLargerStack(binary: Uint8Array): Uint8Array<ArrayBuffer> {
  const isPointerAt = (at: number): boolean => POINTER.every((byte, index) => binary[at + index] === byte);
  let at = binary.indexOf(0xc0);
  while (at >= 0 && !isPointerAt(at - 3)) at = binary.indexOf(0xc0, at + 1);
  if (at < 0) throw new Error('This is not the expected build of Prism.');
  const patched = new Uint8Array(binary);
  patched.set(RAISED_POINTER, at - 3);
  return patched;
}

/** Must come before the instance's first call. */
export function makeRoomForStack(memory: WebAssembly.Memory): void {
  memory.grow(TOP_PAGE - BOTTOM / PAGE_BYTES);
}

/** Nothing stops the stack from running on into Prism's tables, which would spoil later parses in silence. */
export function hasOverflowed(memory: WebAssembly.Memory): boolean {
  return new Int32Array(memory.buffer, BOTTOM, GUARD_WORDS).some(Boolean);
}
