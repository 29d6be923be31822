import { PlaygroundElement } from './element'

if (!customElements.get('rdbms-playground')) customElements.define('rdbms-playground', PlaygroundElement)
