import { PlatformError } from "../errors.js";
import { KERNEL_BASE64 } from "../generated/kernel-bytes.js";

/** The exports of assembly/index.ts, where each is described. Every argument is a number. */
export type Kernel = { readonly memory: WebAssembly.Memory } & Record<
  | "coarseRoots"
  | "fillTwiddles"
  | "configureTransform"
  | "transformProduct"
  | "transformSums"
  | "schoolbookProduct"
  | "limbProduct"
  | "packRows"
  | "unpackRows"
  | "scaleRows"
  | "sparsePlane"
  | "planesToRows"
  | "loadRegister"
  | "storeRegister"
  | "advanceMatrix"
  | "advanceExactly",
  (...args: number[]) => number
>;

let compiled: WebAssembly.Module | undefined;

function decode(base64: string): Uint8Array<ArrayBuffer> {
  // Where it exists, this is milliseconds quicker at start-up.
  if (globalThis.Buffer) return globalThis.Buffer.from(base64, "base64");
  const text = atob(base64);
  const bytes = new Uint8Array(text.length);
  for (let index = 0; index < text.length; index++) bytes[index] = text.charCodeAt(index);
  return bytes;
}

function compile(): WebAssembly.Module {
  if (typeof WebAssembly !== "object") {
    throw new PlatformError("ramanujan-sato needs WebAssembly, which this JavaScript engine lacks or has turned off");
  }
  const bytes = decode(KERNEL_BASE64);
  try {
    return new WebAssembly.Module(bytes);
  } catch (cause) {
    // A content security policy stops compiling, but not validating.
    const need = WebAssembly.validate(bytes)
      ? "permission to compile WebAssembly: add 'wasm-unsafe-eval' to script-src in the content security policy"
      : "WebAssembly with 128-bit SIMD, which this JavaScript engine or processor lacks";
    throw new PlatformError(`ramanujan-sato needs ${need}`, { cause });
  }
}

export function instantiateKernel(): Kernel {
  // First, since it explains a missing WebAssembly.
  compiled ??= compile();
  return new WebAssembly.Instance(compiled).exports as Kernel;
}
