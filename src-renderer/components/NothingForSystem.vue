<script setup lang="ts">
import { listInWords } from '@shared/base/words'
import { computed } from 'vue'
import { chooseSystem, system, systems } from '../stores/station'
import PanelBox from './PanelBox.vue'

/** Stands in for the view `title`, which only `serves` the systems of these names. */
const props = defineProps<{ title: string; serves: readonly string[] }>()

const served = computed(() => systems.value.filter(({ name }) => props.serves.includes(name)))
</script>

<template>
  <PanelBox :title="title">
    <div class="stack">
      <p>
        {{ title }} has nothing for {{ system.label }}. It serves
        {{ listInWords(served.map(({ label }) => label)) }}.
      </p>
      <p class="hint"><slot /></p>
      <div class="row">
        <button v-for="{ name, label } in served" :key="name" @click="chooseSystem(name)">
          Switch to {{ label }}
        </button>
      </div>
    </div>
  </PanelBox>
</template>

<style scoped>
.stack {
  align-items: center;
  max-width: 60ch;
  margin: auto;
  text-align: center;
}
</style>
