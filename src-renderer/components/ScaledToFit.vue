<script setup lang="ts">
import { onBeforeUnmount, onMounted, ref, useTemplateRef } from 'vue'

/** Rather than shrink further, it makes its panel scroll. */
const LEAST_SCALE = 0.8

/** A drawn object, laid out at `widthPx`, that grows and shrinks with the space left for it. */
const { widthPx, mostScale = 1.9 } = defineProps<{ widthPx: number; mostScale?: number }>()

const space = useTemplateRef<HTMLElement>('space')
const drawing = useTemplateRef<HTMLElement>('drawing')
const heightPx = ref(0)
const scale = ref(1)

const resizes = new ResizeObserver(() => {
  if (!space.value || !drawing.value) return
  const { clientWidth, clientHeight } = space.value
  heightPx.value = drawing.value.offsetHeight
  const byHeight = Math.max(LEAST_SCALE, clientHeight / heightPx.value)
  scale.value = Math.min(mostScale, byHeight, clientWidth / widthPx)
})
onMounted(() => [space.value, drawing.value].forEach((each) => each && resizes.observe(each)))
onBeforeUnmount(() => resizes.disconnect())
</script>

<template>
  <div ref="space" class="space" :style="{ minHeight: `${LEAST_SCALE * heightPx}px` }">
    <div ref="drawing" :style="{ width: `${widthPx}px`, scale }"><slot /></div>
  </div>
</template>

<style scoped>
.space {
  position: relative;
  flex: 1;
}

.space > div {
  position: absolute;
  top: 50%;
  left: 50%;
  translate: -50% -50%;
}
</style>
