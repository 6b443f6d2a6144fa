import { messageOf } from '@shared/base/errors'
import {
  addressWords,
  homeFrameOf,
  homePhaseOf,
  parseCapcode,
} from '@shared/systems/flex/protocol/capcode'
import { PHASES } from '@shared/systems/flex/protocol/modes'
import {
  EXAMPLE_CAPCODE,
  requestSchema,
  type FlexRequest,
  type FlexRequestInput,
} from '@shared/systems/flex/schemas'
import { computed, reactive } from 'vue'
import { usePreference } from '../../stores/preferences'

/** It outlives the composer, so that a look at another view loses nothing. */
const draft = reactive({
  type: 'alpha' as FlexRequest['type'],
  texts: { tone: '', numeric: '', alpha: 'Hello from Funkruf' },
  group: '',
  repeats: 1,
})

/** The page being written, and what is wrong with it. */
export function useDraft() {
  const recipient = usePreference('flexRecipient', EXAMPLE_CAPCODE)

  const request = computed(() => {
    const { type, texts, repeats } = draft
    const group = draft.group.split(/[\s,;]+/).filter(Boolean)
    return {
      recipient: recipient.value,
      group,
      type,
      text: texts[type],
      repeats,
    } satisfies FlexRequestInput
  })

  const address = computed(() => {
    try {
      const capcode = parseCapcode(recipient.value)
      const length = addressWords(capcode).length === 1 ? 'Short' : 'Long'
      return {
        summary: `${length} capcode · frame ${homeFrameOf(capcode)} · phase ${PHASES[homePhaseOf(capcode)]}`,
      }
    } catch (error) {
      return { problem: messageOf(error) }
    }
  })

  const problem = computed(() => requestSchema.safeParse(request.value).error?.issues[0].message)
  return { draft, recipient, request, address, problem }
}
