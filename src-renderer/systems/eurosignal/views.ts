import { Cpu } from '@lucide/vue'
import type {
  EurosignalCall,
  EurosignalInspection,
  EurosignalPage,
} from '@shared/systems/eurosignal/inspection'
import { fixed, signed } from '../../components/format'
import type { SystemViews } from '../common/system-views'
import EurosignalComposer from './EurosignalComposer.vue'
import EurosignalInspector from './EurosignalInspector.vue'
import EurosignalPager from './EurosignalPager.vue'
import RomView from './rom/RomView.vue'
import IdSearchForm from './IdSearchForm.vue'

export const eurosignalViews: SystemViews = {
  composer: EurosignalComposer,
  pager: EurosignalPager,
  searchForm: IdSearchForm,
  inspector: EurosignalInspector,
  ownViews: [{ name: 'rom', label: 'ID ROM', icon: Cpu, component: RomView }],
  withHindsight: (inspection: EurosignalInspection, later: EurosignalInspection) => ({
    ...inspection,
    frames: later.frames,
    ...(!inspection.locked && { locked: later.locked, pitchErrorPercent: later.pitchErrorPercent }),
  }),
  narrowReachKhz: ({ modulation }) => (modulation === 'am' ? 3.5 : undefined),
  snrRangeDb: [-24, 30],
  describe(heard) {
    const event = heard as EurosignalPage | EurosignalCall
    return {
      text: '',
      remarks: [
        event.kind === 'call' && `call of ${event.transmissions}`,
        `${fixed(100 * event.confidence)} % sure`,
        `pitch ${signed(event.pitchErrorPercent, 1)} %`,
        `${fixed(event.levelDb)} dBFS`,
      ],
    }
  },
}
