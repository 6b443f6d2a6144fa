import { inject, provide, type InjectionKey } from 'vue'

/** What the plots of a view need to know of where their signal comes from. */
interface SignalSource {
  /** Why there is no signal, if that is known. It replaces an empty plot's own text. */
  whyEmpty?(): string | undefined
  /** A recording's time axes count from its start, where live ones count from the plot's. */
  hasOwnClock?: boolean
}

const KEY: InjectionKey<SignalSource> = Symbol('signal source')

export const provideSignalSource = (source: SignalSource) => provide(KEY, source)
export const useSignalSource = () => inject(KEY, {})
