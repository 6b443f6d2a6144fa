/** The fields of an inspection that are moments of the input. */
const TIME_FIELDS = new Set(['time', 'startTime', 'startSeconds'])

/** Moves the inspections of a receiver that started late to the clock of the whole input. */
export class InspectionClock {
  /** A part that stays the same object must do so after the move, or it is sent again. */
  private readonly moved = new WeakMap<object, object>()

  constructor(private readonly startSeconds: number) {}

  move(inspection: object): object {
    if (this.startSeconds === 0 || ArrayBuffer.isView(inspection)) return inspection
    const moved = this.moved.get(inspection) ?? this.copy(inspection)
    this.moved.set(inspection, moved)
    return moved
  }

  private copy(part: object): object {
    if (Array.isArray(part)) return part.map((item) => this.moveField('', item))
    const fields = Object.entries(part).map(([name, value]) => [name, this.moveField(name, value)])
    return Object.fromEntries(fields) as object
  }

  private moveField(name: string, value: unknown): unknown {
    if (typeof value === 'number') return TIME_FIELDS.has(name) ? value + this.startSeconds : value
    return typeof value === 'object' && value !== null ? this.move(value) : value
  }
}
