const MOST_WAITING = 64

/** A `key` is dropped by a later `unkey`, which would otherwise overtake it and be undone. */
type Kind = 'plain' | 'key' | 'unkey'

interface Entry {
  kind: Kind
  run(): Promise<void>
  cancel(cause: Error): void
}

/** Runs commands strictly in turn, whatever becomes of each. An unkey goes to the front. */
export class CommandQueue {
  private waiting: Entry[] = []
  private isRunning = false

  add<Value>(command: () => Promise<Value>, kind: Kind = 'plain'): Promise<Value> {
    return new Promise((resolve, reject) => {
      const run = () => Promise.resolve().then(command).then(resolve, reject)
      const entry = { kind, run, cancel: reject }
      if (kind === 'unkey') {
        this.drop('key', 'Released before it was keyed')
        this.waiting.unshift(entry)
      } else if (this.waiting.length < MOST_WAITING) this.waiting.push(entry)
      else reject(new Error('The radio cannot keep up with its commands'))
      void this.runAll()
    })
  }

  drop(kind: Kind, why: string): void {
    for (const entry of this.waiting) if (entry.kind === kind) entry.cancel(new Error(why))
    this.waiting = this.waiting.filter((entry) => entry.kind !== kind)
  }

  private async runAll(): Promise<void> {
    if (this.isRunning) return
    this.isRunning = true
    for (let entry = this.waiting.shift(); entry; entry = this.waiting.shift()) await entry.run()
    this.isRunning = false
  }
}
