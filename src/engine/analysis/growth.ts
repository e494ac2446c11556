export interface Sample {
  repeats: number;
  steps: number;
}

export interface Growth {
  /** The `k` in n^k, or null for exponential growth. A very steep polynomial's is underrated. */
  degree: number | null;
  /** The steps that our matcher counted. */
  samples: Sample[];
  /** An `n` at which the counts, carried forward, come to seconds of Ruby's time. */
  repeats: number;
}

/** The steps for so many pumps, or Infinity if they are more than `most` or than any one run may take. */
export type Count = (repeats: number, most?: number) => number;

const SECONDS_OF_STEPS = 1e9;
/** Exponential growth has to be seen up to here, which a small counted repeat does not reach. */
const EXPONENTIAL_STEPS = 8_000;
const POLYNOMIAL_STEPS = 1_000;
const MOST_REPEATS = 128;

/** Each further pump has to multiply the steps, by a factor that does not wear off as a polynomial's does. */
export function measureExponential(count: Count): Growth | undefined {
  if (!mayBeExponential(count)) return undefined;
  const samples: Sample[] = [];
  for (let repeats = 1; repeats <= MOST_REPEATS; repeats += Math.ceil(repeats / 12)) {
    const steps = count(repeats);
    if (steps === Infinity) break;
    samples.push({ repeats, steps });
    if (steps > EXPONENTIAL_STEPS && samples.length >= 4) break;
    const half = samples.find((sample) => sample.repeats * 2 >= repeats);
    if (repeats >= 24 && half && steps < 9 * half.steps) return undefined;
  }
  const [early, middle, recent, last] = [0.25, 0.5, 0.75, 1].map(
    (share) => samples[Math.floor(share * (samples.length - 1))],
  );
  if (!early || !middle || !recent || !last || early === middle) return undefined;
  const rate = (from: Sample, to: Sample): number => Math.log(to.steps / from.steps) / (to.repeats - from.repeats);
  const [before, now] = [rate(early, middle), rate(recent, last)];
  if (now < Math.log(1.1) || now < 0.6 * before || last.steps * Math.exp(now) < EXPONENTIAL_STEPS) return undefined;
  return { degree: null, samples, repeats: last.repeats + Math.ceil(Math.log(SECONDS_OF_STEPS / last.steps) / now) };
}

/** Three short runs refute most candidates: doubling `n` squares an exponential's factor, and keeps a polynomial's. */
function mayBeExponential(count: Count): boolean {
  const [atFour, atEight] = [count(4, EXPONENTIAL_STEPS), count(8, EXPONENTIAL_STEPS)];
  if (atEight === Infinity) return true;
  return count(16, atEight * Math.max(3, (1.5 * atEight) / atFour)) === Infinity;
}

/** Doubling `n` multiplies the increase in steps by 2^k. */
export function measurePolynomial(count: Count): Growth | undefined {
  const samples: Sample[] = [];
  let degree = 0;
  for (let repeats = 2; repeats <= MOST_REPEATS; repeats *= 2) {
    const steps = count(repeats);
    if (steps === Infinity) break;
    samples.push({ repeats, steps });
    const [first, second] = samples.slice(-3, -1);
    if (!first || !second) continue;
    degree = Math.log2((steps - second.steps) / (second.steps - first.steps));
    if (repeats >= 16 && (!(degree > 1.2) || (steps > POLYNOMIAL_STEPS && degree > 1.75))) break;
  }
  const last = samples.at(-1);
  if (!last || !(degree > 1.75) || degree === Infinity) return undefined;
  const rounded = Math.round(degree + 0.2);
  const repeats = last.repeats * (SECONDS_OF_STEPS / last.steps) ** (1 / rounded);
  return { degree: rounded, samples, repeats: Math.ceil(Number(repeats.toPrecision(2))) };
}
