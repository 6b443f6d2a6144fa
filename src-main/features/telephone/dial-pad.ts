import type { TelephoneTopics } from '@shared/api/telephone'
import type { CallState } from '@shared/features/telephone/call-state'
import type { CallLog } from './call-log'
import type { Exchange } from './exchange'
import { LiveCall } from './live-call'

/** The window's telephone, which holds one call at a time. */
export class DialPad {
  private call?: LiveCall

  constructor(
    private readonly exchange: Exchange,
    private readonly log: CallLog,
    private readonly show: (call: TelephoneTopics['padCall']) => void,
  ) {
    show(null)
  }

  dial(number: string): void {
    this.hangUp()
    const { language } = this.exchange.settings
    const onChange = (state: CallState) => {
      updateLog(state)
      this.show({ language, state })
    }
    this.call = new LiveCall({ station: this.exchange, language, number, onChange })
    const updateLog = this.log.add(this.call.state)
    this.show({ language, state: this.call.state })
  }

  press(key: string): void {
    this.call?.press(key)
  }

  hangUp(): void {
    this.call?.hangUp()
  }

  clear(): void {
    this.call?.clear()
  }
}
