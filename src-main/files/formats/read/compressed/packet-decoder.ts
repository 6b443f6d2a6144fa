export interface Decoded {
  channelData: Float32Array[]
  sampleRate: number
  errors?: unknown[]
}

export interface PacketDecoder {
  decode(packets: Uint8Array[]): Decoded | Promise<Decoded>
  free(): void
}
