// The page inside the plot's panel.
import type { Plot } from '../src/plot.ts';
import { dimensionsIn, drawChart, suitsLogarithms } from './chart.ts';
import { describeChart, tableOf } from './table.ts';
import { element, prose } from './text.ts';

const plot = JSON.parse(document.getElementById('plot')?.textContent ?? '') as Plot;

const holder = element('div', { class: 'chart', role: 'img', 'aria-label': describeChart(plot) });
const logarithmic = element('input', { type: 'checkbox' });
logarithmic.checked = suitsLogarithms(plot);

document.body.append(
  element(
    'main',
    {},
    element(
      'h1',
      {},
      element('span', { class: 'name' }, plot.name),
      ' ',
      element('span', { class: 'order' }, plot.order),
    ),
    element(
      'div',
      { class: 'summary' },
      element('p', {}, ...prose(plot.bound.replace(/^./, (first) => first.toUpperCase()))),
      element('label', {}, logarithmic, 'Logarithmic scale'),
    ),
    holder,
    element('ul', {}, ...plot.notes.map((note) => element('li', {}, ...prose(note)))),
    element('details', {}, element('summary', {}, 'Measurements as a table'), tableOf(plot)),
  ),
);

let chart = drawChart(plot, holder, logarithmic.checked);

function redraw(): void {
  chart.destroy();
  chart = drawChart(plot, holder, logarithmic.checked);
}

logarithmic.addEventListener('change', redraw);
// The editor writes a new theme's colours into this attribute.
new MutationObserver(redraw).observe(document.documentElement, { attributeFilter: ['style'] });
new ResizeObserver(() => chart.setSize(dimensionsIn(holder))).observe(holder);
