import { messageOf } from '@shared/base/errors'
import { USUAL_FUNCTIONS, type PocsagType } from '@shared/systems/pocsag/constants'
import type { Charset } from '@shared/systems/pocsag/protocol/alphabets'
import { frameOf, parseRic } from '@shared/systems/pocsag/ric'
import { EXAMPLE_RIC, requestSchema, type PocsagRequestInput } from '@shared/systems/pocsag/schemas'
import { computed, reactive } from 'vue'
import { usePreference } from '../../stores/preferences'

/** It outlives the composer, so that a look at another view loses nothing. */
const draft = reactive({
  type: 'alpha' as PocsagType,
  texts: { tone: '', numeric: '', alpha: 'Hello from Funkruf' },
  functions: { ...USUAL_FUNCTIONS },
  charset: 'ascii' as Charset,
  repeats: 1,
})

/** The page being written, and what is wrong with it. */
export function useDraft() {
  const recipient = usePreference('pocsagRecipient', EXAMPLE_RIC)

  const request = computed(() => {
    const { type, texts, functions, charset, repeats } = draft
    return {
      recipient: recipient.value,
      type,
      text: texts[type],
      function: functions[type],
      charset,
      repeats,
    } satisfies PocsagRequestInput
  })

  const address = computed(() => {
    try {
      return { summary: `Frame ${frameOf(parseRic(recipient.value))} of each batch` }
    } catch (error) {
      return { problem: messageOf(error) }
    }
  })

  const problem = computed(() => requestSchema.safeParse(request.value).error?.issues[0].message)
  return { draft, recipient, request, address, problem }
}
