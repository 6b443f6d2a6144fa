import {
  batchTypeOf,
  formatHexAddress,
  formatNecLabel,
  parseAddress,
} from '@shared/systems/ermes/address'
import { BATCH_LETTERS } from '@shared/systems/ermes/constants'
import type { MessageType } from '@shared/systems/ermes/protocol/data'
import { ermesRequestSchema, type ErmesRequestInput } from '@shared/systems/ermes/schemas'
import { countText } from '@shared/systems/ermes/transmitter/text-count'
import { messageOf } from '@shared/base/errors'
import { computed, reactive } from 'vue'
import { usePreference } from '../../stores/preferences'

/** In place of a level of battery saving. */
export const AS_NETWORK = -1

/** It outlives the composer, so that a look at another view loses nothing. */
const draft = reactive({
  type: 'alpha' as MessageType,
  texts: { tone: '', numeric: '', alpha: 'Hello from Funkruf', transparent: '' },
  urgent: false,
  alert: 0,
  priority: 2,
  repeats: 1,
  group: '',
  batterySaving: AS_NETWORK,
  long: false,
})

/** The page being written, what it will take on the air, and what is wrong with it. */
export function useDraft() {
  const recipient = usePreference('ermesRecipient', '3247680')

  const request = computed(() => {
    const { texts, group, batterySaving, long, ...options } = draft
    return {
      ...options,
      recipient: recipient.value,
      text: texts[draft.type],
      group: group.split(/[\s,;]+/).filter(Boolean),
      long: long && draft.type !== 'tone',
      ...(batterySaving !== AS_NETWORK && { batterySaving }),
    } satisfies ErmesRequestInput
  })

  const address = computed(() => {
    try {
      const { local } = parseAddress(recipient.value)
      const batch = `Batch ${BATCH_LETTERS[batchTypeOf(local)]}`
      return { summary: [batch, formatHexAddress(local), formatNecLabel(local)].join(' · ') }
    } catch (error) {
      return { problem: messageOf(error) }
    }
  })

  const count = computed(() => countText(request.value))
  const problem = computed(
    () =>
      count.value.problem ?? ermesRequestSchema.safeParse(request.value).error?.issues[0].message,
  )
  return { draft, recipient, request, address, count, problem }
}
