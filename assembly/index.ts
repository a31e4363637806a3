// Integers cross the boundary as little-endian 32-bit limbs in two's complement, followed by two limbs of sign.
// The host lays out all memory; nothing here grows it.
export { coarseRoots, fillTwiddles, staticBytes } from "./twiddles";
export { choosePart, chooseWhole } from "./plan";
export { addCarries, carryPart, configureTransform, rowCount, transformRows } from "./transform";
export { forwardTransform, inverseTransform, splitPiece, sumSpectra, transformProduct } from "./products";
export { addLimbs, moveLimbs } from "./limbs";
export { schoolbookProduct, limbProduct } from "./schoolbook";
export { packRows, unpackRows, sumOrDifference, scaleRows } from "./rows";
export { sparsePlane } from "./sparse";
export { planesToRows } from "./plane-rows";
export { loadRegister, storeRegister } from "./registers";
export { decimalSum, decimalTwos, decimalDivide, decimalText } from "./decimal-digits";
export { fillBinaryPowers, rowsToText } from "./decimal-rows";
export { fillTemplates } from "./decimal-lines";
export { advanceExactly, advanceMatrix, advanceRounding, clearMachine } from "./recurrence";
export { drainPlane, splitPlane } from "./planes";
export { multiplyPlanes } from "./plane-products";
export { residuesToRows, rowsToResidues } from "./residues";
export { multiplyResidues, splitResidues } from "./residue-product";
export { fractionToText, hexToLimbs, limbBuffer, limbsToHex, textBuffer } from "./text";
export { addsProducts } from "./complex";
