import { computed, onBeforeUnmount, onMounted, ref, type Ref } from 'vue'

/** No row of a table is lower. */
const ROW_PX = 25
const SPARE_ROWS = 6

/**
 * How many rows, from the top, a scrolling list must really have, and the empty space that stands
 * for the others. Laying out hundreds of rows would hold up the plots.
 */
export function useRowsInReach(scroller: Readonly<Ref<HTMLElement | null>>, total: () => number) {
  const reachPx = ref(0)
  const measure = () => {
    if (scroller.value) reachPx.value = scroller.value.scrollTop + scroller.value.clientHeight
  }
  const resizes = new ResizeObserver(measure)
  onMounted(() => {
    if (!scroller.value) return
    resizes.observe(scroller.value)
    scroller.value.addEventListener('scroll', measure)
  })
  onBeforeUnmount(() => resizes.disconnect())

  const rowCount = computed(() => Math.min(total(), Math.ceil(reachPx.value / ROW_PX) + SPARE_ROWS))
  return { rowCount, restPx: computed(() => (total() - rowCount.value) * ROW_PX) }
}
