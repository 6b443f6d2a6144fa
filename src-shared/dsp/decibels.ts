/** Stands for silence, which JSON could not carry as −Infinity. */
export const SILENCE_DB = -200

export function powerToDb(power: number): number {
  return power > 0 ? Math.max(SILENCE_DB, 10 * Math.log10(power)) : SILENCE_DB
}

export function dbToPower(db: number): number {
  return 10 ** (db / 10)
}

export function dbToAmplitude(db: number): number {
  return 10 ** (db / 20)
}
