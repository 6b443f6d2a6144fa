<script setup lang="ts">
import { Play } from '@lucide/vue'
import { messageOf } from '@shared/base/errors'
import { describeDuration } from '@shared/paging/offers/finder/guided-search'
import { restoreSearch, type SearchState } from '@shared/features/finder/searches'
import { computed } from 'vue'
import CheckField from '../../components/CheckField.vue'
import PanelBox from '../../components/PanelBox.vue'
import { call } from '../../stores/connection'
import { useFormAction } from '../../stores/problems'

/** What all searches' forms share. `unit` names a candidate, and `steps` explain the search. */
const props = defineProps<{ title: string; setUp: SearchState; unit: string; steps: string[] }>()
const isPractice = defineModel<boolean>('isPractice', { required: true })

const plan = computed(() => {
  try {
    const { count, remainingSeconds } = restoreSearch(props.setUp).progress()
    const amount = `${count.toLocaleString('en')} ${props.unit}${count === 1 ? '' : 's'}`
    return { estimate: `${amount}: ${describeDuration(remainingSeconds)} for one pass` }
  } catch (error) {
    return { problem: messageOf(error) }
  }
})

const { failure, run: start } = useFormAction(() =>
  call('startSearch', { search: props.setUp, isPractice: isPractice.value }),
)
</script>

<template>
  <PanelBox :title="title">
    <div class="stack sheet">
      <form class="stack search-form" @submit.prevent="start">
        <slot />
        <CheckField
          v-model="isPractice"
          label="Practice: hide one of the candidates in the drawn pager"
        />
        <div class="row">
          <button type="submit" class="primary start" :disabled="!!plan.problem">
            <Play />Start the search
          </button>
          <p v-if="plan.problem ?? failure" class="error" role="alert">
            {{ plan.problem ?? failure }}
          </p>
          <p v-else class="estimate" role="status">{{ plan.estimate }}</p>
        </div>
      </form>
      <ol class="hint">
        <li v-for="step in steps" :key="step">{{ step }}</li>
      </ol>
    </div>
  </PanelBox>
</template>

<style scoped>
.sheet {
  flex: none;
  gap: 12px;
  width: 100%;
  max-width: 760px;
  margin: auto;
}

@media (min-width: 1600px) and (min-height: 900px) {
  .sheet {
    zoom: 1.3;
  }
}

.search-form {
  gap: 12px;
}

.start {
  height: 36px;
}

.estimate {
  font-size: 15px;
}

ol {
  display: grid;
  gap: 3px;
  margin: 0;
  padding: 10px 0 0 18px;
  border-top: 1px solid var(--line);
}
</style>
