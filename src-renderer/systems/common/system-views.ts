import type { ReceiverEvent } from '@shared/paging/receiver'
import type { Component } from 'vue'
import type { Range } from '../../plots/plot-types'

/** An entry of the navigation rail. */
export interface View {
  name: string
  label: string
  icon: Component
  component: Component
}

/** All that the window knows of a paging system. */
export interface SystemViews {
  /** The form that sends a page. No props. */
  composer: Component
  /** The drawn pager, with the prop `state`: its own system's PagerState, once there is one. */
  pager: Component
  /** The decoder's plots, with the prop `inspection`: what its own receiver's `inspect` gave. */
  inspector: Component
  /** Starts its search in Find, through `SearchForm`. No props. */
  searchForm?: Component
  /** Further tabs of the Lab, with the props `setup` and `run`, and the event `change`. */
  labTabs?: { value: string; label: string; component: Component }[]
  /** Whole views that no other system has. */
  ownViews?: View[]
  /** An inspection of a recording, with what the receiver only said a little later of that moment. */
  withHindsight(inspection: object, later: object): object
  /** How far to show around the channel, if the signal is far narrower than the channel. */
  narrowReachKhz?(transmitterSettings: Record<string, unknown>): number | undefined
  /** From hopeless to flawless reception. */
  snrRangeDb: Range
  /** For the list of heard pages: what a page says, and what is to be said of it. */
  describe(event: ReceiverEvent): { text: string; remarks: (string | false | undefined)[] }
}
