import { type Batch, entriesOf } from "../../arithmetic/decimal-list.js";
import { inStage, type Listener } from "../../engine/progress.js";

/** Coefficients as text, in order. An array is one; a stream's makes each entry only when it is asked for. */
export interface CoefficientList extends Iterable<string> {
  readonly length: number;
}

/** The entries of a list, computed afresh by each call. */
export interface ListSource {
  readonly length: number;
  /** The name of the work, for reports of progress. */
  readonly stage: string;
  batches(): Iterable<Batch>;
}

/** Reports in a whole list. */
const REPORTS = 200;

/** The batches behind each lazy list, which are no part of its public form. */
const BATCHES = /* @__PURE__ */ new WeakMap<object, () => Iterable<Batch>>();

/** Such a list, which reports its progress as it is read. */
export function lazyList({ length, stage, batches }: ListSource, onProgress?: Listener): CoefficientList {
  function* reportedBatches(): Generator<Batch> {
    let done = 0;
    let reported = 0;
    for (const batch of batches()) {
      yield batch;
      done += batch.length;
      if (done < length && done - reported < length / REPORTS) continue;
      reported = done;
      onProgress?.({ stage, fraction: done / length });
    }
  }
  const list = { length, [Symbol.iterator]: (): Iterator<string> => entriesOf(reportedBatches()) };
  BATCHES.set(list, reportedBatches);
  return list;
}

export function isLazyList(value: object): value is CoefficientList {
  return BATCHES.has(value);
}

/** Any other list is one batch. */
export function batchesOf(list: CoefficientList): Iterable<CoefficientList> {
  return BATCHES.get(list)?.() ?? [list];
}

/** The whole list in memory. */
export function wholeList({ length, stage, batches }: ListSource): string[] {
  const list: string[] = [];
  inStage(stage, length, (report) => {
    for (const batch of batches()) {
      for (const entry of batch) list.push(entry);
      report(batch.length);
    }
  });
  return list;
}
