import type { Topics } from '@shared/api/api'
import type { FeatureContext } from './feature'

const FRAME_INTERVAL_MS = 12

type MovingTopic = 'spectrum' | 'inspection'

interface Frame<Value> {
  /** Of the input. Without an input there is none. */
  time?: number
  value: Value
}

/** Feeds the live plots. */
export function publishFrames(context: FeatureContext): void {
  const { station, hub } = context
  // If the engine has just died, its successor answers the next time.
  const nothing = () => undefined
  whileAwaited(context, 'spectrum', async () => {
    const size = station.settings.fftSize ?? undefined
    const spectrum = await station.engine.client.call('spectrum', size).catch(nothing)
    return { time: spectrum?.time, value: spectrum ?? null }
  })
  whileAwaited(context, 'inspection', async () => {
    const parts = await station.engine.client.call('inspection').catch(nothing)
    if (parts?.lasting) hub.publish('lastingInspection', parts.lasting)
    return { time: parts?.time, value: parts?.moving ?? null }
  })
}

/** Has a frame made only when a window has taken the last one, and sends none twice. */
function whileAwaited<Name extends MovingTopic>(
  { hub, onClose }: FeatureContext,
  topic: Name,
  makeFrame: () => Promise<Frame<Topics[Name]>>,
): void {
  let isAsking = false
  let sentTime: number | undefined = NaN
  const timer = setInterval(() => {
    if (isAsking || !hub.isAwaited(topic)) return
    isAsking = true
    void makeFrame().then(({ time, value }) => {
      isAsking = false
      if (time !== sentTime) hub.publish(topic, value)
      sentTime = time
    })
  }, FRAME_INTERVAL_MS)
  onClose(() => clearInterval(timer))
}
