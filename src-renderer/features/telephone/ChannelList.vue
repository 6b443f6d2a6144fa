<script setup lang="ts">
import { computed } from 'vue'
import SelectField from '../../components/SelectField.vue'
import { megahertz } from '../../components/format'
import { shiftHz, system, useSetting } from '../../stores/station'

const channel = useSetting('channel')
const extraChannels = useSetting('extraChannels')
const pagerChannel = useSetting('pagerChannel')

const pagerOptions = computed(() => [
  { value: '', label: 'The main channel' },
  ...system.value.channels.map(({ name }) => ({ value: name, label: `Channel ${name}` })),
])
</script>

<template>
  <div class="list">
    <table>
      <thead>
        <tr>
          <th>Main</th>
          <th>Sent</th>
          <th>Ch.</th>
          <th class="number">MHz</th>
          <th>Note</th>
        </tr>
      </thead>
      <tbody>
        <tr v-for="{ name, frequencyHz, note } in system.channels" :key="name">
          <td>
            <input
              v-model="channel"
              type="radio"
              name="main-channel"
              :value="name"
              :aria-label="`Main channel ${name}`"
            />
          </td>
          <td>
            <input
              v-if="name === channel"
              type="checkbox"
              checked
              disabled
              :aria-label="`Send channel ${name}`"
            />
            <input
              v-else
              v-model="extraChannels"
              type="checkbox"
              :value="name"
              :aria-label="`Send channel ${name}`"
            />
          </td>
          <td>{{ name }}</td>
          <td class="number digits">{{ megahertz(frequencyHz + shiftHz) }}</td>
          <td class="wide" :title="note">{{ note }}</td>
        </tr>
      </tbody>
    </table>
  </div>
  <div class="fields">
    <SelectField
      label="The drawn pager listens on"
      :options="pagerOptions"
      :model-value="pagerChannel ?? ''"
      @update:model-value="pagerChannel = $event || null"
    />
    <p class="hint grow">Several channels at once need an SDR or the simulated air.</p>
  </div>
</template>

<style scoped>
.list {
  min-height: 0;
  overflow: auto;
}

input {
  display: block;
  margin-block: 4px;
}
</style>
