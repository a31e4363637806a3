import gmp from "gmp-wasm";
import { operandExponents, PRIME, serve, timeRepeated } from "./protocol.js";

const { binding } = await gmp.init();

function integer() {
  const pointer = binding.mpz_t();
  binding.mpz_init(pointer);
  return pointer;
}

const [a, b, product, prime] = [integer(), integer(), integer(), integer()];
binding.mpz_set_str(prime, binding.malloc_cstr(`${PRIME}`), 10);

serve({
  product(digits) {
    const [k, m] = operandExponents(digits);
    binding.mpz_ui_pow_ui(a, 3, k);
    binding.mpz_ui_pow_ui(b, 7, m);
    const [time] = timeRepeated(() => binding.mpz_mul(product, a, b));
    binding.mpz_mod(product, product, prime);
    return [time, binding.mpz_to_string(product, 10)];
  },
});
