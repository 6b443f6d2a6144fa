<script setup lang="ts">
import {
  activationPage,
  CLOCK_MAKES,
  CLOCKS,
  LAST_ITEM,
  LAST_RUBRIC,
  MOST_NAME_CHARACTERS,
  MOST_NEWS_CHARACTERS,
  rubricNamePage,
  rubricNewsPage,
  timePage,
  type ClockMake,
} from '@shared/systems/pocsag/protocol/special-pages'
import { parseRic } from '@shared/systems/pocsag/ric'
import { ref } from 'vue'
import LabelledField from '../../components/LabelledField.vue'
import ModalDialog from '../../components/ModalDialog.vue'
import NumberField from '../../components/NumberField.vue'
import { useFormAction } from '../../stores/problems'
import { useSendPage } from '../common/use-send-page'

const props = defineProps<{ recipient: string }>()
defineEmits<{ close: [] }>()

const rubric = ref(1)
const item = ref(1)
const name = ref('')
const news = ref('')
const queued = ref('')

const { page } = useSendPage()
const { failure, run: send } = useFormAction(
  async (what: string, write: () => Record<string, unknown>[]) => {
    queued.value = ''
    for (const request of write()) await page(request)
    queued.value = `Queued ${what}.`
  },
)

const sendTime = (make: ClockMake) =>
  send(`the time for ${make}`, () =>
    CLOCKS.filter((clock) => clock.make === make).map(({ ric }) => timePage(ric)),
  )
const sendName = () => send('the name', () => [rubricNamePage(rubric.value, name.value)])
const sendNews = () =>
  send('the news', () => [rubricNewsPage(rubric.value, item.value, news.value)])
const activate = () => send('the activation', () => [activationPage(parseRic(props.recipient))])
</script>

<template>
  <ModalDialog title="Time and rubrics" @close="$emit('close')">
    <p class="hint">
      Set the clock of every pager of one make. A Skyper shows no pages until it has had the time.
    </p>
    <div class="row">
      <button
        v-for="make in CLOCK_MAKES"
        :key="make"
        type="button"
        class="grow"
        @click="sendTime(make)"
      >
        {{ make }} time
      </button>
    </div>
    <p class="hint">A Skyper keeps news in rubrics, once it has been activated.</p>
    <form class="fields" @submit.prevent="sendName">
      <NumberField v-model="rubric" label="Rubric" :min="1" :max="LAST_RUBRIC" class="number" />
      <LabelledField label="Its name" class="grow">
        <input v-model="name" :maxlength="MOST_NAME_CHARACTERS" required />
      </LabelledField>
      <button type="submit">Send name</button>
    </form>
    <form class="fields" @submit.prevent="sendNews">
      <NumberField v-model="item" label="Item" :min="1" :max="LAST_ITEM" class="number" />
      <LabelledField label="News" class="grow">
        <input v-model="news" :maxlength="MOST_NEWS_CHARACTERS" required />
      </LabelledField>
      <button type="submit">Send news</button>
    </form>
    <button type="button" @click="activate">Activate the Skyper with RIC {{ recipient }}</button>
    <template #actions>
      <p v-if="failure" class="error grow" role="alert">{{ failure }}</p>
      <p v-else class="hint grow" role="status">{{ queued }}</p>
      <button type="button" class="primary" @click="$emit('close')">Done</button>
    </template>
  </ModalDialog>
</template>

<style scoped>
.number {
  width: 64px;
}
</style>
