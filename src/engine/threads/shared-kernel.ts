// The kernel on a memory that threads can share. Its code is the same: only the sections that declare and fill the memory are replaced.
import { HEADER_BYTES, instantiateKernel, type Kernel, kernelBytes } from "../kernel.js";

const SECTION = { types: 1, imports: 2, memories: 5, data: 11, dataCount: 12 };
/** Each new instance would write its data again, while others are at work. */
const DROPPED_SECTIONS = [SECTION.memories, SECTION.data, SECTION.dataCount];
/** `initialMemory` of asconfig.json, and 4 GiB. */
const PAGES = { initial: 3, maximum: 2 ** 16 };
/** In the binary format: a memory, shared and bounded, with those limits. */
const SHARED_MEMORY_TYPE = [2, 3, PAGES.initial, 0x80, 0x80, 0x04];

export interface SharedKernel {
  readonly module: WebAssembly.Module;
  readonly memory: WebAssembly.Memory;
  readonly kernel: Kernel;
}

/** Each starts with its kind, and then its size in LEB128. */
function* sectionsOf(bytes: Uint8Array): Generator<Uint8Array> {
  for (let start = HEADER_BYTES; start < bytes.length;) {
    let end = start + 1;
    let size = 0;
    do size += (bytes[end] & 127) << (7 * (end - start - 1));
    while (bytes[end++] & 128);
    yield bytes.subarray(start, end + size);
    start = end + size;
  }
}

function importSection(): Uint8Array {
  const name = (text: string): number[] => [text.length, ...new TextEncoder().encode(text)];
  const imports = [1, ...name("shared"), ...name("memory"), ...SHARED_MEMORY_TYPE];
  return Uint8Array.of(SECTION.imports, imports.length, ...imports);
}

function withImportedMemory(bytes: Uint8Array): Uint8Array<ArrayBuffer> {
  const pieces = [bytes.subarray(0, HEADER_BYTES)];
  for (const section of sectionsOf(bytes)) {
    if (!DROPPED_SECTIONS.includes(section[0])) pieces.push(section);
    if (section[0] === SECTION.types) pieces.push(importSection());
  }
  return Buffer.concat(pieces);
}

/** Throws if the system will not reserve the memory's addresses. */
export function sharedKernel(): SharedKernel {
  const module = new WebAssembly.Module(withImportedMemory(kernelBytes()));
  const memory = new WebAssembly.Memory({ ...PAGES, shared: true });
  new Int32Array(memory.buffer).set(new Int32Array(instantiateKernel().memory.buffer));
  const kernel = new WebAssembly.Instance(module, { shared: { memory } }).exports as unknown as Kernel;
  return { module, memory, kernel };
}
