/** A seeded Lehmer generator, so that every machine gets the same inputs. */
export function seeded(seed) {
  let state = seed;
  const below = (limit) => {
    state = (state * 48_271) % 2_147_483_647;
    return state % limit;
  };
  return { below, pick: (items) => items[below(items.length)] };
}
