import type { CallRecord } from '@shared/api/telephone'
import type { CallState } from '@shared/features/telephone/call-state'

const KEPT_CALLS = 100

/** The latest calls, from the dial pad and by SIP. */
export class CallLog {
  private records: CallRecord[] = []
  private count = 0

  constructor(private readonly onChange: (records: CallRecord[]) => void) {
    onChange([])
  }

  /** Enters a call, and returns the function that takes its later states. */
  add(state: CallState, callerAddress?: string): (state: CallState) => void {
    const record = { serial: this.count++, utcMs: Date.now(), callerAddress, state }
    this.show([record, ...this.records].slice(0, KEPT_CALLS))
    return (later) => {
      const isThis = ({ serial }: CallRecord) => serial === record.serial
      this.show(this.records.map((one) => (isThis(one) ? { ...one, state: later } : one)))
    }
  }

  private show(records: CallRecord[]): void {
    this.records = records
    this.onChange(records)
  }
}
