// Rare labels that are a slip of the keys away from a common one. Sizes, codes and names that only look alike are not.

export interface NearMiss {
  /** Places among the levels. */
  readonly rare: number;
  readonly common: number;
}

/** A common label has this many rows, and this many times those of its near miss. */
const COMMON = 4;
/** Shorter words are a letter away from too many others: June and Jane, East and Last. */
const MIN_LETTERS = 4;
/** Pairs of labels; a column with more is no list of kinds. */
const MAX_PAIRS = 2e6;

const KEYBOARD = ["qwertyuiop", "asdfghjkl", "zxcvbnm"];

function areNeighbours(first: string, second: string): boolean {
  const [[line, key], [otherLine, otherKey]] = [first, second].map((letter) => {
    const at = KEYBOARD.findIndex((keys) => keys.includes(letter));
    return at < 0 ? [NaN, NaN] : [at, KEYBOARD[at].indexOf(letter) + at / 2];
  });
  return Math.abs(line - otherLine) <= 1 && Math.abs(key - otherKey) <= 1;
}

/** Without case, accents or doubled spaces, and with hyphens and full stops between letters as spaces. */
const plain = (label: string): string =>
  label
    .toLowerCase()
    .normalize("NFD")
    .replace(/[\u0300-\u036f]/g, "")
    .normalize()
    .replace(/(\p{L})(?:[-_.](?=\s*\p{L})|\.$)/gu, "$1 ")
    .replace(/\s+/g, " ")
    .trim();

/** How surely `typed` is a slip for `meant`: 2 for a slip that seldom makes another word, 1 for one that may, else 0. */
function slipBetween(typed: string, meant: string): number {
  if (Math.abs(typed.length - meant.length) > 1) return 0;
  let from = 0;
  while (from < meant.length && typed[from] === meant[from]) from++;
  let after = 0;
  while (after < Math.min(typed.length, meant.length) - from && typed.at(-1 - after) === meant.at(-1 - after))
    after++;
  const [wrong, right] = [typed, meant].map((text) => text.slice(from, text.length - after));
  const isSwap = wrong.length === 2 && right === wrong[1] + wrong[0];
  if (!isSwap && (wrong.length > 1 || right.length > 1)) return 0;
  // Only a slip within a word of some length counts: "Type A" and "Grade II" differ from their neighbours on purpose.
  const head = /[\p{L}\d]*$/u.exec(meant.slice(0, from))?.[0] ?? "";
  const tail = /^[\p{L}\d]*/u.exec(meant.slice(meant.length - after))?.[0] ?? "";
  const word = head + right + tail;
  const isCode =
    (/\d/.test(word) && !(isSwap && /\p{L}{7}/u.test(word))) ||
    /^[ivxlcs]+$/.test(word) ||
    /[^\p{L} ]/u.test(wrong + right);
  if (
    word.length < MIN_LETTERS ||
    isCode ||
    /[^\p{Script=Latin}\p{Script=Cyrillic}\p{Script=Greek} ]/u.test(word)
  )
    return 0;
  const isDoubled = !(wrong && right) && [head.at(-1), tail[0]].includes(wrong + right);
  if (isSwap || isDoubled) return 2;
  // Other words begin and end otherwise: Gambia and Zambia, Iran and Iraq, Robert and Roberta.
  if (head === "") return +(wrong === "" && word.length > 5);
  if (tail === "" && wrong !== "")
    return +(right === "" ? wrong === "s" : word.length > 5 && areNeighbours(wrong, right));
  if (tail === "" && /^[aeio]$/.test(right)) return 0;
  if (!wrong || !right) return tail !== "" && word.length > 7 ? 2 : 1;
  return +(areNeighbours(wrong, right) || word.length > 7 || /^[aeiouy]+$/.test(wrong + right));
}

/** @param counts the rows of each level */
export function findNearMisses(levels: readonly string[], counts: ArrayLike<number>): NearMiss[] {
  const used = [...levels.keys()].filter((level) => counts[level] > 0);
  const commons = used
    .filter((level) => counts[level] >= COMMON)
    .sort((first, second) => counts[second] - counts[first]);
  if (commons.length === 0 || commons.length * used.length > MAX_PAIRS) return [];
  const texts = levels.map(plain);
  const typical = counts[commons[commons.length >> 1]];
  const isRare = (level: number): boolean => counts[level] <= Math.max(1, typical / COMMON);
  const found = used.flatMap((rare) => {
    if (counts[commons[0]] < COMMON * counts[rare]) return [];
    const likely = commons.flatMap((common) => {
      if (counts[common] < COMMON * counts[rare]) return [];
      // "a" and "A" may be two codes.
      const sureness =
        texts[rare] === texts[common]
          ? 2 * +(texts[rare].length > 2)
          : slipBetween(texts[rare], texts[common]);
      return sureness === 2 || (sureness === 1 && isRare(rare)) ? { rare, common, sureness } : [];
    });
    // One that is near several belongs to a family, as a code does.
    return likely.length === 1 ? likely : [];
  });
  // Among many rare labels, as of towns or surnames, one more is no surprise.
  const others = used.filter((level) => isRare(level) && !found.some(({ rare }) => rare === level)).length;
  const isClosed = others <= Math.max(1, commons.length / 4);
  return found
    .filter(({ sureness }) => sureness === 2 || isClosed)
    .map(({ rare, common }) => ({ rare, common }));
}
