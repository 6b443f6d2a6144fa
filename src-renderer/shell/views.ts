import {
  Activity,
  BookText,
  FlaskConical,
  Gauge,
  Phone,
  RadioTower,
  ScanSearch,
  Send,
} from '@lucide/vue'
import TelephoneView from '../features/telephone/TelephoneView.vue'
import FindView from '../features/finder/FindView.vue'
import InspectView from '../features/inspect/InspectView.vue'
import LabView from '../features/lab/LabView.vue'
import ListenView from '../features/listen/ListenView.vue'
import LogbookView from '../features/logbook/LogbookView.vue'
import PageView from '../features/page/PageView.vue'
import { SYSTEMS_OWN_VIEWS } from '../systems'
import type { View } from '../systems/common/system-views'
import TuneView from '../features/tune/TuneView.vue'

export const VIEWS: (View & { system?: string })[] = [
  { name: 'page', label: 'Page', icon: Send, component: PageView },
  { name: 'listen', label: 'Listen', icon: RadioTower, component: ListenView },
  { name: 'inspect', label: 'Inspect', icon: Activity, component: InspectView },
  { name: 'tune', label: 'Tune', icon: Gauge, component: TuneView },
  { name: 'lab', label: 'Lab', icon: FlaskConical, component: LabView },
  { name: 'dial', label: 'Dial', icon: Phone, component: TelephoneView },
  { name: 'find', label: 'Find', icon: ScanSearch, component: FindView },
  ...SYSTEMS_OWN_VIEWS,
  { name: 'logbook', label: 'Logbook', icon: BookText, component: LogbookView },
]
