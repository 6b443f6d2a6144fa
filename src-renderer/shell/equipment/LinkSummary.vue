<script setup lang="ts">
import type { LinkState } from '@shared/api/station'
import { computed } from 'vue'
import { megahertz } from '../../components/format'

const props = defineProps<{ link: LinkState }>()

const text = computed(() => {
  const { phase, problem, format, overruns, underruns } = props.link
  if (phase === 'failed') return problem
  if (!format) return phase === 'opening' ? 'Opening…' : 'Closed'
  const kind = format.kind === 'iq' ? 'I/Q' : 'Audio'
  const centre = format.centerHz === undefined ? '' : ` around ${megahertz(format.centerHz, 4)} MHz`
  return `${kind} at ${format.rateHz} S/s${centre} · ${overruns} overruns, ${underruns} underruns`
})
</script>

<template>
  <p role="status" :class="link.phase === 'failed' ? 'error' : 'hint'">{{ text }}</p>
</template>
