// C's ways of writing a float, which OCaml's are made of.

/** JavaScript writes no more digits than this. */
const MOST_DIGITS = 100;

/** `%.*f`. Unlike `toFixed`, it rounds a tie to even and never uses an exponent. */
export function fixedFloat(value: number, decimals: number): string {
  return signed(value, (magnitude) => {
    const digits = scaled(magnitude, decimals)
      .toString()
      .padStart(decimals + 1, '0');
    return decimals === 0 ? digits : `${digits.slice(0, -decimals)}.${digits.slice(-decimals)}`;
  });
}

/** `%.*e` */
export function scientificFloat(value: number, decimals: number): string {
  return signed(value, (magnitude) => {
    const exponent = exponentOf(magnitude, decimals);
    const digits = scaled(magnitude, decimals - exponent)
      .toString()
      .padStart(decimals + 1, '0');
    const mantissa = decimals === 0 ? digits : `${digits.charAt(0)}.${digits.slice(1)}`;
    return `${mantissa}e${exponent < 0 ? '-' : '+'}${String(Math.abs(exponent)).padStart(2, '0')}`;
  });
}

/** `%.*g` */
export function generalFloat(value: number, precision: number): string {
  return signed(value, (magnitude) => {
    const decimals = Math.max(precision - 1, 0);
    const exponent = exponentOf(magnitude, decimals);
    const isFixed = exponent >= -4 && exponent <= decimals;
    const text = isFixed ? fixedFloat(magnitude, decimals - exponent) : scientificFloat(magnitude, decimals);
    return text.includes('.') ? text.replace(/\.?0*(?=e|$)/, '') : text;
  });
}

/** As `string_of_float`. */
export function floatText(value: number, precision: number = 12): string {
  return generalFloat(value, precision).replace(/^-?\d+$/, '$&.');
}

function signed(value: number, write: (magnitude: number) => string): string {
  if (Number.isNaN(value)) return 'nan';
  const sign = value < 0 || Object.is(value, -0) ? '-' : '';
  return sign + (Number.isFinite(value) ? write(Math.abs(value)) : 'inf');
}

function exponentOf(magnitude: number, decimals: number): number {
  return Number(magnitude.toExponential(Math.min(decimals, MOST_DIGITS)).split('e')[1]);
}

/** The integer nearest to `magnitude * 10^power`, in exact arithmetic. */
function scaled(magnitude: number, power: number): bigint {
  let [whole, denominator] = [magnitude, 10n ** BigInt(Math.max(-power, 0))];
  for (; !Number.isInteger(whole); whole *= 2) denominator *= 2n;
  const numerator = BigInt(whole) * 10n ** BigInt(Math.max(power, 0));
  const [quotient, twiceRest] = [numerator / denominator, 2n * (numerator % denominator)];
  const roundsUp = twiceRest > denominator || (twiceRest === denominator && quotient % 2n === 1n);
  return roundsUp ? quotient + 1n : quotient;
}
