<script setup lang="ts" generic="Type extends MessageType">
import { Send } from '@lucide/vue'
import type { MessageType } from '@shared/paging/addressing'
import { computed } from 'vue'
import SegmentedChoice from '../../components/SegmentedChoice.vue'
import SelectField from '../../components/SelectField.vue'
import { TYPE_LABELS } from './page-text'
import RecipientField from './RecipientField.vue'
import { useSendPage } from './use-send-page'

const PLACEHOLDERS: Partial<Record<MessageType, string>> = {
  tone: 'A tone page carries no text.',
  alpha: 'Ctrl+Enter sends.',
}

const props = defineProps<{
  system: string
  recipientLabel: string
  /** What the recipient comes to, or what is wrong with it. */
  address: { summary?: string; problem?: string }
  types: readonly Type[]
  placeholders: Partial<Record<MessageType, string>>
  /** The length of the text, and the air that it takes. */
  count: string
  request: Record<string, unknown>
  /** Why the request cannot be sent. */
  problem?: string
}>()
const recipient = defineModel<string>('recipient', { required: true })
const type = defineModel<Type>('type', { required: true })
const text = defineModel<string>('text', { required: true })

const { channel, channelOptions, failure, send } = useSendPage()
const typeOptions = computed(() =>
  props.types.map((value) => ({ value, label: TYPE_LABELS[value] })),
)
const textProblem = computed(() => (props.address.problem ? undefined : props.problem))

function submit(): void {
  if (!props.problem) void send(props.request)
}
</script>

<template>
  <form class="stack" @submit.prevent="submit">
    <div class="fields">
      <RecipientField
        v-model="recipient"
        :label="recipientLabel"
        :system="system"
        :invalid="!!address.problem"
        class="grow"
      />
      <button type="submit" class="primary send" :disabled="!!problem"><Send />Send</button>
    </div>
    <p v-if="address.problem" class="error" role="alert">{{ address.problem }}</p>
    <p v-else class="hint">{{ address.summary }}</p>
    <SegmentedChoice v-model="type" label="Kind of page" :options="typeOptions" />
    <textarea
      v-model="text"
      aria-label="Message"
      rows="3"
      :placeholder="placeholders[type] ?? PLACEHOLDERS[type]"
      :disabled="type === 'tone'"
      :aria-invalid="!!textProblem"
      @keydown.ctrl.enter.prevent="submit"
      @keydown.meta.enter.prevent="submit"
    />
    <p class="hint" data-testid="count">{{ count }}</p>
    <p v-if="textProblem" class="error" role="alert">{{ textProblem }}</p>
    <p v-if="failure" class="error" role="alert">{{ failure }}</p>
    <slot />
    <div class="fields">
      <SelectField
        v-if="channelOptions.length > 1"
        v-model="channel"
        label="On channel"
        :options="channelOptions"
      />
      <slot name="buttons" />
    </div>
  </form>
</template>

<style scoped>
form,
textarea {
  flex: none;
}

.send {
  height: 33px;
}
</style>
