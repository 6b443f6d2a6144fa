import { Activity, BookText, Cpu, FlaskConical, Gauge, Phone, ScanSearch, Send } from '@lucide/vue'
import type { Component } from 'vue'
import DialView from '../features/telephone/DialView.vue'
import FindView from '../features/finder/FindView.vue'
import InspectView from '../features/inspect/InspectView.vue'
import LabView from '../features/lab/LabView.vue'
import LogbookView from '../features/logbook/LogbookView.vue'
import PageView from '../features/page/PageView.vue'
import RomView from '../systems/eurosignal/rom/RomView.vue'
import TuneView from '../features/tune/TuneView.vue'

export const VIEWS: { name: string; label: string; icon: Component; component: Component }[] = [
  { name: 'page', label: 'Page', icon: Send, component: PageView },
  { name: 'inspect', label: 'Inspect', icon: Activity, component: InspectView },
  { name: 'tune', label: 'Tune', icon: Gauge, component: TuneView },
  { name: 'lab', label: 'Lab', icon: FlaskConical, component: LabView },
  { name: 'dial', label: 'Dial', icon: Phone, component: DialView },
  { name: 'find', label: 'Find', icon: ScanSearch, component: FindView },
  { name: 'rom', label: 'ID ROM', icon: Cpu, component: RomView },
  { name: 'logbook', label: 'Logbook', icon: BookText, component: LogbookView },
]
