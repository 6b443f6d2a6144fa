import { detectorSettingsSchema } from '../../modem/fsk/detectors/settings'
import type { PagerFactory } from '../../paging/paging-system'
import { TextPager } from '../../paging/text-pager'
import { flexReceiver } from './receiver'
import type { FlexPage } from './receiver/page'
import { pagerSettingsSchema, type PagerSettings } from './schemas'

/** It reads every frame and phase, as a monitor does. */
export const flexPager: PagerFactory<PagerSettings> = {
  settingsSchema: pagerSettingsSchema,
  create(options) {
    let lastNetworkTime: string | undefined
    return new TextPager<PagerSettings, FlexPage>(options, {
      createReceiver: (emit) =>
        flexReceiver.create({
          format: options.format,
          settings: detectorSettingsSchema.parse({}),
          emit,
        }),
      isOwn: (page, { capcode }) => page.recipient === capcode,
      tags: ({ group }) => (group ? ['GROUP'] : []),
      clockMsOf({ networkTime }) {
        if (networkTime === lastNetworkTime) return undefined
        lastNetworkTime = networkTime
        return Date.parse(`${networkTime?.replace(' ', 'T')}Z`) || undefined
      },
    })
  },
}
