import { shallowRef } from 'vue'

const MOST_UNFOLDED = 100

/** The keys of the rows whose repeats are shown. */
export function useUnfolded<Key>() {
  const unfolded = shallowRef<Key[]>([])
  function toggle(key: Key): void {
    const others = unfolded.value.filter((other) => other !== key)
    unfolded.value =
      others.length < unfolded.value.length ? others : [...others, key].slice(-MOST_UNFOLDED)
  }
  return { unfolded, toggle }
}
