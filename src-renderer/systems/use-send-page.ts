import { messageOf } from '@shared/errors'
import { computed, ref } from 'vue'
import { call } from '../stores/connection'
import { settings, status } from '../stores/station'

/** What every composer needs: a channel to send on, `send`, and why that last failed. */
export function useSendPage() {
  const failure = ref<string>()
  const chosenChannel = ref<string>()
  const channels = computed(() => [settings.value.channel, ...settings.value.extraChannels])
  const channel = computed({
    get: () => channels.value.find((name) => name === chosenChannel.value) ?? channels.value[0],
    set: (name) => (chosenChannel.value = name),
  })
  const channelOptions = computed(() =>
    channels.value.map((name) => ({ value: name, label: name })),
  )

  async function send(request: Record<string, unknown>): Promise<void> {
    try {
      await call('page', { channel: channel.value, request })
      failure.value = undefined
      // Whoever pages on a stopped simulation wants it running again.
      const { needsArming, output } = status.value
      if (!needsArming && output.phase === 'closed') await call('resume')
    } catch (error) {
      failure.value = messageOf(error)
    }
  }

  return { channel, channelOptions, failure, send }
}
