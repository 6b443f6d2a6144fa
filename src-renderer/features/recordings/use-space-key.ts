import { onScopeDispose } from 'vue'

let isTabbing = false
window.addEventListener('keydown', ({ key }) => (isTabbing ||= key === 'Tab'))
window.addEventListener('pointerdown', () => (isTabbing = false))

/** Calls `onSpace` for as long as the calling component lives. */
export function useSpaceKey(onSpace: () => void): void {
  const mounted = new AbortController()
  const onKey = (event: KeyboardEvent) => {
    if (event.key !== ' ' || needsSpace(event.target)) return
    event.preventDefault()
    if (event.type === 'keydown' && !event.repeat) onSpace()
  }
  // A button is pressed when the key comes up.
  for (const type of ['keydown', 'keyup'] as const) window.addEventListener(type, onKey, mounted)
  onScopeDispose(() => mounted.abort())
}

/** Space is left to fields and dialogs, and to a button that was reached with the keyboard. */
function needsSpace(target: EventTarget | null): boolean {
  if (!(target instanceof Element)) return false
  if (target.closest('dialog, select, textarea, input:not([type=range])')) return true
  return isTabbing && target.closest('button, summary') !== null
}
