/** T(n) in binomial coefficients, and its number in the OEIS, at the levels where a formula is known. */
export const KNOWN_FORMULAS: Readonly<Record<number, { readonly formula: string; readonly oeis: string }>> = {
  1: { formula: "binomial(6*n,3*n)*binomial(3*n,n)*binomial(2*n,n)", oeis: "A001421" },
  2: { formula: "binomial(4*n,2*n)*binomial(2*n,n)^2", oeis: "A008977" },
  3: { formula: "binomial(3*n,n)*binomial(2*n,n)^2", oeis: "A184423" },
  4: { formula: "binomial(2*n,n)^3", oeis: "A002897" },
  5: { formula: "binomial(2*n,n)*sum(k=0,n,binomial(n,k)^2*binomial(n+k,k))", oeis: "A274786" },
  6: { formula: "binomial(2*n,n)*sum(k=0,n,binomial(n,k)^3)", oeis: "A181418" },
  7: { formula: "sum(k=0,n,binomial(n,k)^2*binomial(2*k,n)*binomial(n+k,k))", oeis: "A183204" },
  8: { formula: "sum(k=0,n,binomial(n,k)^2*binomial(2*k,n)^2)", oeis: "A290575" },
  9: { formula: "sum(k=0,n,sum(j=0,k,binomial(n,k)^2*binomial(n,j)*binomial(k,j)*binomial(k+j,n)))", oeis: "A290576" },
  10: { formula: "sum(k=0,n,binomial(n,k)^4)", oeis: "A005260" },
  12: { formula: "sum(k=0,n,binomial(n,k)^2*binomial(2*k,k)*binomial(2*n-2*k,n-k))", oeis: "A002895" },
};
