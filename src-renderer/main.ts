import './no-eval'
import '@fontsource-variable/inter'
import '@fontsource-variable/jetbrains-mono'
import 'uplot/dist/uPlot.min.css'
import './styles/tokens.css'
import './styles/base.css'
import './styles/controls.css'
import './styles/panes.css'
import { createApp } from 'vue'
import App from './shell/App.vue'

createApp(App).mount('#app')
