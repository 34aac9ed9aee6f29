/** A xorshift generator. The function it returns gives a whole number below its argument. */
export function seeded(seed) {
  let state = seed;
  return (limit) => {
    state ^= state << 13;
    state ^= state >>> 17;
    state ^= state << 5;
    return (state >>> 1) % limit;
  };
}

export const pick = (list, random) => list[random(list.length)];
