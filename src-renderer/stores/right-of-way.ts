const LONGEST_WAIT_MS = 100
/** Commands that follow closer, as from a dragged slider, must leave the plots moving. */
const LEAST_PAUSE_MS = 300

/** On a busy computer, drawing would keep a command's answer waiting, so the plots wait instead. */
export class RightOfWay {
  private lastCommandMs = -Infinity
  private untilMs = -Infinity

  get holds(): boolean {
    return performance.now() < this.untilMs
  }

  noteCommand(): void {
    const nowMs = performance.now()
    if (nowMs - this.lastCommandMs > LEAST_PAUSE_MS) this.untilMs = nowMs + LONGEST_WAIT_MS
    this.lastCommandMs = nowMs
  }
}
