import { UsageError } from '../../../base/errors'
import type { FinderOffer } from '../../../paging/offers/finder/offer'
import { formatNetwork, parseAddress } from '../address'
import { ChannelSearch, type ChannelAndSubset } from './channel-search'
import { channelSearchSchema, SUBSET_COUNT, type ChannelSearchState } from './channel-search-state'

export const ermesFinder: FinderOffer<ChannelSearchState, ChannelAndSubset> = {
  kind: 'channel',
  stateSchema: channelSearchSchema,
  create: (state) => new ChannelSearch(state),
  prepare(state, { transmitter, isPractice }) {
    const { network, local } = parseAddress(state.recipient)
    const home = network && formatNetwork(network)
    // A pager locks only to its own network, so on another the search could find nothing.
    if (!isPractice && home && home !== transmitter.network) {
      throw new UsageError(`This pager's network is ${home}: set it in the network settings first`)
    }
    return { ...state, recipient: String(local) }
  },
  subject: ({ recipient }) => `Pager ${recipient}`,
  channelOf: ({ channels, cursor }) => String(channels[cursor]),
  trialSettings: ['fsi'],
  reach: ({ recipient }, { channel }) => ({ recipient, channel }),
  describe: ({ channel, fsn }) => `channel ${channel}, subset ${fsn}`,
  draw: ({ channels }, random) => ({
    channel: String(channels[random.integer(channels.length)]),
    fsn: random.integer(SUBSET_COUNT),
  }),
  hide: ({ recipient }, { channel, fsn }, { network }) => ({
    channel,
    pager: { address: recipient, network, fsn, batterySaving: 0 },
  }),
}
