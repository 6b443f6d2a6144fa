/** From and to, in seconds. */
export type Span = [from: number, to: number]

/** A stretch of a recording. Its edges are radio frequencies if the centre is known. */
export interface Annotation {
  startFrame: number
  frameCount?: number
  label?: string
  comment?: string
  lowerHz?: number
  upperHz?: number
}
