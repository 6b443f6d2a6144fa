import { computed, ref } from 'vue'
import { call } from '../../stores/connection'
import { useFormAction } from '../../stores/problems'
import { settings, status } from '../../stores/station'

/** What every composer needs: a channel to send on, `send`, and why that last failed. */
export function useSendPage() {
  const chosenChannel = ref<string>()
  const channels = computed(() => [settings.value.channel, ...settings.value.extraChannels])
  const channel = computed({
    get: () => channels.value.find((name) => name === chosenChannel.value) ?? channels.value[0],
    set: (name) => (chosenChannel.value = name),
  })
  const channelOptions = computed(() =>
    channels.value.map((name) => ({ value: name, label: name })),
  )

  /** Throws what `send` would show. */
  async function page(request: Record<string, unknown>): Promise<void> {
    await call('page', { channel: channel.value, request })
    // Whoever pages on a stopped simulation wants it running again.
    const { needsArming, output } = status.value
    if (!needsArming && output.phase === 'closed') await call('resume')
  }
  const { failure, run: send } = useFormAction(page)

  return { channel, channelOptions, failure, send, page }
}
