// FLINT's side of each benchmark. Inputs and digests are as in protocol.js.
#include <flint/fmpz.h>
#include <flint/fmpz_poly.h>
#include <stdio.h>
#include <string.h>
#include <time.h>

#define PRIME ((1UL << 61) - 1)

static double now(void) {
  struct timespec t;
  clock_gettime(CLOCK_MONOTONIC, &t);
  return t.tv_sec * 1e3 + t.tv_nsec / 1e6;
}

#define TIME_REPEATED(first, time, work)                   \
  first = now();                                           \
  work;                                                    \
  first = now() - first;                                   \
  for (long calls = 1, done = 0; !done; calls *= 2) {      \
    double start = now();                                  \
    for (long call = 0; call < calls; call++) work;        \
    time = (now() - start) / calls;                        \
    done = time * calls > 200;                             \
  }

static ulong digest(const fmpz_poly_t f) {
  ulong sum = 0;
  for (slong i = 0; i < f->length; i++) sum = (3 * sum + fmpz_fdiv_ui(f->coeffs + i, PRIME)) % PRIME;
  return sum;
}

static void random_series(fmpz_poly_t f, slong terms, slong bits, ulong seed) {
  fmpz_t state, multiplier, modulus;
  fmpz_init_set_ui(state, seed);
  fmpz_init_set_ui(multiplier, 5);
  fmpz_init_set_ui(modulus, 1);
  fmpz_mul_2exp(modulus, modulus, bits);
  fmpz_powm_ui(multiplier, multiplier, 999, modulus);
  for (slong i = 0; i < terms; i++) {
    fmpz_mul(state, state, multiplier);
    fmpz_add_ui(state, state, 1);
    fmpz_smod(state, state, modulus);
    fmpz_poly_set_coeff_fmpz(f, i, state);
  }
}

int main(int count, char **args) {
  for (int index = 2; index < count; index++) {
    long size = 0, bits = 0;
    double first = 0, time = 0;
    sscanf(args[index], "%ld,%ld", &size, &bits);
    fmpz_poly_t a, b, result;
    fmpz_poly_init(a), fmpz_poly_init(b), fmpz_poly_init(result);
    if (!strcmp(args[1], "series")) {
      random_series(a, size, bits, 1), random_series(b, size, bits, 2);
      TIME_REPEATED(first, time, fmpz_poly_mullow(result, a, b, size));
    } else {
      TIME_REPEATED(first, time, fmpz_poly_eta_qexp(result, 24, size));
    }
    printf("%f %f %lu\n", time, first, digest(result));
    fmpz_poly_clear(a), fmpz_poly_clear(b), fmpz_poly_clear(result);
  }
}
