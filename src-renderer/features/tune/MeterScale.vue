<script setup lang="ts">
import type { MeterReading } from '@shared/features/tune/readings'
import { computed } from 'vue'
import { fixed } from '../../components/format'

/** An edgewise meter: the good range, and a needle that rests at an end when off the scale. */
const props = defineProps<{ reading: MeterReading; graduated?: boolean }>()

function percentAt(value: number): number {
  const [least, most] = props.reading.scale
  return 100 * Math.min(1, Math.max(0, (value - least) / (most - least)))
}

const band = computed(() => {
  const [from, to] = props.reading.goodRange.map(percentAt)
  return { left: `${from}%`, width: `${to - from}%` }
})

const labels = computed(() => {
  const { id, scale } = props.reading
  if (id === 'polarity') return ['inverted', 'normal']
  const marks = [scale[0], (scale[0] + scale[1]) / 2, scale[1]]
  return marks.map((mark) => fixed(mark, Math.abs(mark) < 100 && mark % 1 !== 0 ? 1 : 0))
})
</script>

<template>
  <div class="scale" :class="{ graduated }" aria-hidden="true">
    <div class="track">
      <i class="band" :style="band" />
      <i
        v-if="reading.value !== undefined"
        class="needle"
        :style="{ left: `${percentAt(reading.value)}%` }"
      />
    </div>
    <div v-if="graduated" class="labels digits">
      <span v-for="label in labels" :key="label">{{ label }}</span>
    </div>
  </div>
</template>

<style scoped>
.track {
  position: relative;
  height: 6px;
  border-radius: 1px;
  background: var(--line);
}

.graduated .track {
  --tick: linear-gradient(to right, var(--line-strong) 1px, transparent 1px);
  height: 16px;
  border: solid var(--line-strong);
  border-width: 0 1px 1px 0;
  border-radius: 0;
  background:
    var(--tick) 0 100% / 25% 100% repeat-x,
    var(--tick) 0 100% / 5% 45% repeat-x;
}

.band,
.needle {
  position: absolute;
  inset-block: 0;
}

.band {
  background: color-mix(in srgb, var(--good) 42%, transparent);
}

.needle {
  inset-block: -3px;
  width: 2px;
  margin-left: -1px;
  border-radius: 1px;
  background: var(--text);
  transition: left 0.25s linear;
}

.graduated .needle {
  inset-block: -5px -3px;
  width: 3px;
  background: var(--accent);
}

.labels {
  display: flex;
  margin-top: 3px;
  color: var(--muted);
  font-size: 10px;
}

.labels span {
  flex: 1;
  text-align: center;
}

.labels :first-child {
  text-align: left;
}

.labels :last-child {
  text-align: right;
}
</style>
