import type { PagerFactory } from '../../paging/paging-system'
import { TextPager, type PagerModel } from '../../paging/text-pager'
import { FUNCTION_LETTERS } from './constants'
import type { PocsagPage } from './page'
import { clockOf, readTime } from './protocol/special-pages'
import { pocsagReceiver } from './receiver'
import { pagerSettingsSchema, receiverSettingsSchema, type PagerSettings } from './schemas'

function canHear({ baud, inverted }: PocsagPage, settings: PagerSettings): boolean {
  return baud === settings.baud && inverted === settings.inverted
}

const BEHAVIOUR: Omit<PagerModel<PagerSettings, PocsagPage>, 'createReceiver'> = {
  isOwn: (page, settings) => canHear(page, settings) && page.recipient === settings.ric,
  tags: (page) => [`Function ${FUNCTION_LETTERS[page.function]}`],
  clockMsOf(page, settings) {
    const clock = clockOf(Number(page.recipient))
    if (!clock || !canHear(page, settings)) return undefined
    return readTime(clock.make, page.text) ?? readTime(clock.make, page.otherReading?.text ?? '')
  },
}

export const pocsagPager: PagerFactory<PagerSettings> = {
  settingsSchema: pagerSettingsSchema,
  create: (options) =>
    new TextPager(options, {
      ...BEHAVIOUR,
      createReceiver: (emit, { reading, charset }) =>
        pocsagReceiver.create({
          format: options.format,
          settings: receiverSettingsSchema.parse({ reading, charset }),
          emit,
        }),
    }),
}
