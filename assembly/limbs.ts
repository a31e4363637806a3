/** The limb, 0 or −1, that extends a two's-complement number. */
export function signOf(number: usize, limbs: u32): i32 {
  return load<i32>(number + (limbs << 2) - 4) >> 31;
}

/** Adds a signed word to the limbs from `at` up to `end`. */
export function addWord(at: usize, end: usize, word: i64): void {
  for (; word != 0 && at < end; at += 4) {
    word += <i64>load<u32>(at);
    store<u32>(at, <u32>word);
    word >>= 32;
  }
}

/** Adds a two's-complement number to the limbs from `at` up to `end`. */
export function addLimbs(at: usize, end: usize, number: usize, limbs: u32): void {
  let carry: u64 = 0;
  let offset: usize = 0;
  for (; offset + 8 <= limbs << 2; offset += 8) {
    const a = load<u64>(at + offset);
    const partial = a + load<u64>(number + offset);
    const sum = partial + carry;
    store<u64>(at + offset, sum);
    carry = (<u64>(partial < a)) | (<u64>(sum < partial));
  }
  for (; offset < limbs << 2; offset += 4) {
    carry += <u64>load<u32>(at + offset) + <u64>load<u32>(number + offset);
    store<u32>(at + offset, <u32>carry);
    carry >>>= 32;
  }
  addWord(at + (limbs << 2), end, <i64>carry + <i64>signOf(number, limbs));
}

/** The host's own copies are slow in memory that threads share. */
export function moveLimbs(to: usize, from: usize, limbs: u32): void {
  memory.copy(to, from, limbs << 2);
}
