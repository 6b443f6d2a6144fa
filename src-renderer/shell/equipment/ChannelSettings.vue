<script setup lang="ts">
import { computed } from 'vue'
import { megahertz } from '../../components/format'
import { settings, shiftHz, system, useSetting } from '../../stores/station'
import NumberField from '../../components/NumberField.vue'

const frequencyHz = useSetting('frequencyHz')
const extraChannels = useSetting('extraChannels')

const main = computed(() =>
  system.value.channels.find(({ name }) => name === settings.value.channel),
)
const frequencyMhz = computed({
  get: () => (frequencyHz.value === null ? undefined : frequencyHz.value / 1e6),
  set: (mhz) => (frequencyHz.value = mhz === undefined ? null : Math.round(mhz * 1e6)),
})
</script>

<template>
  <div class="columns">
    <NumberField
      v-model="frequencyMhz"
      class="double"
      :label="`Frequency in place of channel ${settings.channel} (MHz)`"
      :min="0.01"
      :max="10_000"
      :optional="megahertz(main?.frequencyHz ?? 0)"
    />
  </div>
  <p class="hint">
    For a pager that was moved to another band. Leave it empty for the channel's own.
  </p>
  <fieldset>
    <legend class="hint">
      Channels sent at once. They need an SDR, and move with the main one.
    </legend>
    <div class="columns">
      <label v-for="channel in system.channels" :key="channel.name" class="row">
        <input v-if="channel === main" type="checkbox" checked disabled />
        <input v-else v-model="extraChannels" type="checkbox" :value="channel.name" />
        {{ channel.name }} · {{ megahertz(channel.frequencyHz + shiftHz) }}
      </label>
    </div>
  </fieldset>
</template>

<style scoped>
fieldset {
  margin: 0;
  padding: 6px 0 0;
  border: 0;
}

legend {
  padding: 0;
}
</style>
