import type { WindowMessage } from '@shared/api/wire'
import { shallowRef, type ShallowRef } from 'vue'

/** How a topic's updates are asked for and shown. */
export interface Pace {
  /** How many updates may be under way. */
  depth: number
  /** Between showing one and asking for the next. */
  pauseMs: number
  /** Whether each waits for a frame of the screen, and so the screen sets the pace. */
  followsScreen?: boolean
}

interface TopicFlowOptions {
  send(message: WindowMessage): void
  /** `isShown` is false while a topic is only kept up with in the background. */
  paceOf(topic: string, isShown: boolean): Pace
  onNextFrame(work: () => void): void
  /** Whether the plots should let a frame of the screen pass. */
  mustYield(): boolean
}

interface Watched {
  value: ShallowRef<unknown>
  users: number
  showingUsers: number
}

/** The window's half of the flow control: it asks for an update only when it has shown one. */
export class TopicFlow {
  private readonly watched = new Map<string, Watched>()
  private readonly framesToShow = new Map<string, unknown[]>()

  constructor(private readonly options: TopicFlowOptions) {}

  watch(topic: string, isShown = true): { value: ShallowRef<unknown>; release(): void } {
    const entry = this.watched.get(topic) ?? { value: shallowRef(), users: 0, showingUsers: 0 }
    const isNew = entry.users === 0
    const depthBefore = this.paceOf(topic).depth
    this.watched.set(topic, entry)
    entry.users++
    entry.showingUsers += Number(isShown)
    // The first question opens the whole depth. Each later one adds one update to it.
    const questions = isNew ? 1 : this.paceOf(topic).depth - depthBefore
    for (let count = 0; count < questions; count++) this.askForNext(topic)
    const release = () => {
      entry.showingUsers -= Number(isShown)
      if (--entry.users > 0) return
      this.watched.delete(topic)
      this.options.send({ type: 'unwatch', topic })
    }
    return { value: entry.value, release }
  }

  update(topic: string, value: unknown): void {
    const waiting = this.framesToShow.get(topic)
    if (waiting) return void waiting.push(value)
    if (!this.paceOf(topic).followsScreen) return this.show(topic, value)
    if (this.framesToShow.size === 0) this.options.onNextFrame(() => this.showFrames())
    this.framesToShow.set(topic, [value])
  }

  /** Each next frame is on its way while this one is drawn. */
  private showFrames(): void {
    for (const [topic, frames] of this.options.mustYield() ? [] : this.framesToShow) {
      this.show(topic, frames.shift())
      if (frames.length === 0) this.framesToShow.delete(topic)
    }
    if (this.framesToShow.size > 0) this.options.onNextFrame(() => this.showFrames())
  }

  private show(topic: string, value: unknown): void {
    const entry = this.watched.get(topic)
    if (!entry) return
    entry.value.value = value
    const { pauseMs, followsScreen } = this.paceOf(topic)
    if (followsScreen && pauseMs === 0) this.askForNext(topic)
    else setTimeout(() => this.askForNext(topic), pauseMs)
  }

  private askForNext(topic: string): void {
    if (!this.watched.has(topic)) return
    this.options.send({ type: 'watch', topic, depth: this.paceOf(topic).depth })
  }

  private paceOf(topic: string): Pace {
    return this.options.paceOf(topic, Boolean(this.watched.get(topic)?.showingUsers))
  }
}
