import type { BatchInspection } from '@shared/paging/fsk/inspection'
import { h } from 'vue'
import type { SystemViews } from '../system-views'
import FskInspector from './FskInspector.vue'
import type { InspectorOptions } from './inspector-options'

/** The part of its views that every FSK system has in common. */
export function fskViews(
  options: InspectorOptions,
): Pick<SystemViews, 'inspector' | 'withHindsight'> {
  // The key, since an inspector binds to one system's settings when it is set up.
  return {
    inspector: (props: object) => h(FskInspector, { ...props, options, key: options.system }),
    withHindsight,
  }
}

/** A batch is read only once it has ended, so a later inspection knows more of this moment. */
function withHindsight(inspection: BatchInspection, later: BatchInspection): BatchInspection {
  const { startSeconds } = inspection.scope
  const known = inspection.batches.at(-1)?.startSeconds ?? -Infinity
  const begun = later.batches.filter(
    (batch) => batch.startSeconds > known && batch.startSeconds < startSeconds,
  )
  return {
    ...inspection,
    shown: begun.length > 0 ? later.shown : inspection.shown,
    batches: [...inspection.batches, ...begun].slice(-later.batches.length),
  }
}
