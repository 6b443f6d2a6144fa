<script setup lang="ts">
import type { TunedSystem } from '@shared/features/tune/target'
import { computed } from 'vue'
import CheckField from '../../components/CheckField.vue'
import SelectField from '../../components/SelectField.vue'
import { configure, settings } from '../../stores/station'

/** Those of the transmitter's settings that shape its signal. */
const props = defineProps<{ system: TunedSystem }>()

const values = computed(() => settings.value.systems[props.system.name].transmitter)
const choiceOf = (setting: string) => values.value[setting] as string | number

function set(setting: string, value: unknown): void {
  void configure({ systems: { [props.system.name]: { transmitter: { [setting]: value } } } })
}
</script>

<template>
  <div v-if="system.controls.length > 0" class="controls">
    <template v-for="{ setting, label, choices } in system.controls" :key="setting">
      <SelectField
        v-if="choices"
        :label="label"
        :options="choices"
        :model-value="choiceOf(setting)"
        @update:model-value="set(setting, $event)"
      />
      <CheckField
        v-else
        :label="label"
        :model-value="values[setting] === true"
        @update:model-value="set(setting, $event)"
      />
    </template>
  </div>
</template>

<style scoped>
.controls {
  display: grid;
  grid-template-columns: repeat(auto-fit, minmax(100px, 1fr));
  align-items: end;
  gap: 2px var(--gap);
}
</style>
