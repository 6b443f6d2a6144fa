import { SystemsDecoder, type DecoderOptions } from '../paging/decoder'
import { SYSTEMS } from '.'

/** The decoder of every registered system. */
export class Decoder extends SystemsDecoder {
  constructor(options: DecoderOptions) {
    super(SYSTEMS, options)
  }
}
