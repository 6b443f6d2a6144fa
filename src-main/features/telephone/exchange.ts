import { exchangeSettingsSchema, type ExchangeSettings } from '@shared/api/telephone'
import { recipientOf } from '@shared/systems'
import type { TelephonePage, TelephoneStation } from '@shared/features/telephone/call-state'
import type { Station } from '../../station/station'
import { StoredDocument } from '../../files/store/document'

/** What callers meet at a station with a window. Its settings are remembered. */
export class Exchange implements TelephoneStation {
  settings: ExchangeSettings
  private readonly document: StoredDocument<ExchangeSettings>

  constructor(
    private readonly station: Station,
    private readonly onChange: (settings: ExchangeSettings) => void,
  ) {
    this.document = new StoredDocument({
      name: 'telephone',
      version: 1,
      schema: exchangeSettingsSchema,
      fallback: exchangeSettingsSchema.parse({}),
      onProblem: (text) => station.notify({ severity: 'error', text }),
    })
    this.settings = this.document.read()
    onChange(this.settings)
  }

  change(fields: Partial<ExchangeSettings>): void {
    this.settings = this.document.update((stored) => ({ ...stored, ...fields }))
    this.onChange(this.settings)
  }

  setSubscribers(typed: readonly string[]): void {
    const { channel, system } = this.station.settings
    const recipients = typed.map((one) => recipientOf(channel, one, system))
    const list = [...new Set(recipients)]
    this.change({ subscribers: { ...this.settings.subscribers, [system]: list } })
  }

  subscribers(): readonly string[] {
    return this.settings.subscribers[this.systemName()] ?? []
  }

  channelsOnAir(): readonly string[] {
    return this.station.channelsOnAir
  }

  isDegraded(): boolean {
    return this.settings.degraded
  }

  page(channel: string, page: TelephonePage): void {
    this.station.page(page, channel)
  }

  systemName(): string {
    return this.station.settings.system
  }
}
