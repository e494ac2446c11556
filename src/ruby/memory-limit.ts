const MEMORY_SECTION = 5;
const HEADER_BYTES = 8;

/** Gives the one memory of a wasm binary a maximum size, which JavaScript has no other way to set. */
export function withMemoryLimit(binary: Uint8Array, megabytes: number): Uint8Array<ArrayBuffer> {
  for (let start = HEADER_BYTES; start < binary.length;) {
    const [size, body] = readNumber(binary, start + 1);
    if (binary[start] === MEMORY_SECTION) {
      const [minimumPages] = readNumber(binary, body + 2);
      const content = [1, 1, ...writeNumber(minimumPages), ...writeNumber(megabytes * 16)];
      const section = [MEMORY_SECTION, content.length, ...content];
      const patched = new Uint8Array(start + section.length + binary.length - (body + size));
      patched.set(binary.subarray(0, start));
      patched.set(section, start);
      patched.set(binary.subarray(body + size), start + section.length);
      return patched;
    }
    start = body + size;
  }
  throw new Error('The Ruby binary is damaged: it defines no memory.');
}

/** Reads an unsigned LEB128 number, and gives the place after it. */
function readNumber(binary: Uint8Array, at: number): [value: number, next: number] {
  for (let value = 0, scale = 1; ; scale *= 128) {
    const byte = binary[at++] ?? 0;
    value += (byte & 0x7f) * scale;
    if (byte < 0x80) return [value, at];
  }
}

function writeNumber(value: number): number[] {
  return value < 0x80 ? [value] : [(value & 0x7f) | 0x80, ...writeNumber(value >>> 7)];
}
