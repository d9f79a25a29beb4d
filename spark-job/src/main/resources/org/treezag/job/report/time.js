const MONTHS = "Jan Feb Mar Apr May Jun Jul Aug Sep Oct Nov Dec".split(" ");
const DAY = 86_400_000;

/**
 * Milliseconds since 1970. Date.UTC would take the years 0 to 99 for 1900 to 1999.
 * @type {(year: number, month?: number, day?: number) => number}
 */
const instant = (year, month = 0, day = 1) => new Date(0).setUTCFullYear(year, month, day);

/** @param {number} year */
const yearName = (year) => (year < 1 ? `${(1 - year).toLocaleString("en-US")} BCE` : String(year));

/**
 * A decimal year as a day, a month or a year, whichever suits an uncertainty of so many years.
 * @param {number} decimalYear
 * @param {number} uncertainty
 */
export function dateText(decimalYear, uncertainty) {
  const year = Math.floor(decimalYear);
  if (uncertainty > 8 || year < 1 || year > 9999) return yearName(year);
  const date = new Date(instant(year) + (decimalYear - year) * (instant(year + 1) - instant(year)));
  return `${uncertainty > 1 ? "" : `${date.getUTCDate()} `}${MONTHS[date.getUTCMonth()]} ${year}`;
}

/**
 * Multiples of 1, 2 or 5 times a power of ten, with their labels.
 * @param {number} low
 * @param {number} high
 * @param {number} most
 */
export function roundTicks(low, high, most) {
  const decade = 10 ** Math.floor(Math.log10((high - low) / most));
  const step = decade * ([1, 2, 5].find((times) => (high - low) / (times * decade) <= most) ?? 10);
  /** @type {Map<number, string>} */
  const ticks = new Map();
  for (let i = Math.ceil(low / step); i * step <= high; i++) {
    const tick = Number((i * step).toPrecision(9));
    ticks.set(tick, tick.toLocaleString("en-US", { maximumSignificantDigits: 9 }));
  }
  return ticks;
}

/**
 * The starts of years, months or days between two decimal years, with their labels.
 * @param {number} low
 * @param {number} high
 * @param {number} room about the most that fit
 */
export function dateTicks(low, high, room) {
  const most = Math.max(3, room);
  const months = (12 * (high - low)) / most;
  /** @type {Map<number, string>} */
  const ticks = new Map();
  if (months > 6 || low < 1) {
    for (const tick of roundTicks(low, high, Math.min(most, high - low)).keys()) {
      // There is no year 0, so a round year BCE is one later than its negative.
      const year = tick < 1 ? tick + 1 : tick;
      ticks.set(year, yearName(year));
    }
    return ticks;
  }
  const everyMonths = [1, 2, 3].find((step) => step >= months) ?? 6;
  const everyDays = [1, 2, 7, 14].find((step) => step >= 30 * months) ?? 31;
  for (let year = Math.floor(low); year <= high; year++) {
    for (let month = 0; month < 12; month += everyMonths) {
      const days = (instant(year, month + 1) - instant(year, month)) / DAY;
      for (let day = 1; day === 1 || day + everyDays / 2 <= days + 0.5; day += everyDays) {
        const share =
          (instant(year, month, day) - instant(year)) / (instant(year + 1) - instant(year));
        const label = `${everyDays < 31 ? `${day} ` : ""}${MONTHS[month]} ${year}`;
        if (year + share >= low && year + share <= high) ticks.set(year + share, label);
      }
    }
  }
  return ticks;
}
