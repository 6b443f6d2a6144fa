import type { Station } from './station'

/** Lets Ctrl+Z freeze the process only once the transmitter is known to be off. */
export function guardSuspension(station: Station): void {
  const suspend = async () => {
    await station.stop('the program was suspended')
    const { armed, radio } = station.status
    if (!armed && radio.ptt.phase === 'released') process.kill(process.pid, 'SIGSTOP')
  }
  process.on('SIGTSTP', () => void suspend())
}
