<script setup lang="ts">
import { computed, ref } from 'vue'
import { deviceOptions, lookForDevices, useDevice } from '../../stores/devices'
import { status } from '../../stores/station'
import SelectField from '../../components/SelectField.vue'

const OTHER = ''

const props = defineProps<{ direction: 'input' | 'output' }>()
const emit = defineEmits<{ other: [] }>()

const address = useDevice(props.direction)
const link = computed(() => status.value[props.direction])
/** Redraws the list after "Other…", which is an action and not a value. */
const redraws = ref(0)
let hasLooked = false

const choice = computed({
  get: () => address.value,
  set(value) {
    if (value !== OTHER) return void (address.value = value)
    redraws.value++
    emit('other')
  },
})

const options = computed(() => [
  ...deviceOptions(props.direction, address.value),
  { value: OTHER, label: 'Other…' },
])

const summary = computed(() => {
  const { phase, overruns, underruns } = link.value
  if (phase === 'running' && overruns + underruns > 0) return `${overruns + underruns} gaps`
  return phase
})

function lookOnce(): void {
  if (!hasLooked) void lookForDevices()
  hasLooked = true
}
</script>

<template>
  <div class="device" @pointerenter="lookOnce" @focusin="lookOnce">
    <SelectField
      :key="redraws"
      v-model="choice"
      :label="direction === 'input' ? 'Input' : 'Output'"
      :options="options"
    />
    <span
      class="state"
      :class="{ error: link.phase === 'failed', warning: summary !== link.phase }"
      :data-phase="link.phase"
      :data-testid="`${direction}-state`"
      :title="link.problem"
    >
      {{ summary }}
    </span>
  </div>
</template>

<style scoped>
.device {
  position: relative;
  flex: 0 1 190px;
  min-width: 100px;
}

.state {
  position: absolute;
  top: 0;
  right: 2px;
  font-size: 11px;
}

.state:not(.error, .warning) {
  color: var(--muted);
}

.state[data-phase='running']:not(.warning) {
  color: var(--good);
}
</style>
