// The parts of a page. Text enters the document only as text nodes and attribute values, never as markup.

const present = (children) => children.flat(Infinity).filter((child) => child != null && child !== false);

function element(tag, properties, ...children) {
  const node = Object.assign(document.createElement(tag), properties);
  node.append(...present(children));
  return node;
}

const note = (text) => element('p', {className: 'note'}, text);
const controls = (...children) => element('div', {className: 'controls'}, children);
const columns = (...children) => element('div', {className: 'columns'}, children);
const section = (title, caption, ...children) =>
  element('section', {}, element('h2', {}, title), caption ? note(caption) : null, children);

/** `figures` is a list of [name, text]. */
function verdict(good, headline, figures, ...children) {
  const entries = figures.filter(Boolean).map(
      ([name, text]) => element('div', {}, element('dt', {}, name), element('dd', {}, text)));
  return element('section', {className: good ? 'verdict' : 'verdict failed'},
      element('h2', {}, headline), children, element('dl', {}, entries));
}

function chooser(label, names, chosenIndex, onChoice) {
  const select = element('select', {onchange: () => onChoice(select.selectedIndex)},
      names.map((name) => element('option', {}, String(name))));
  select.selectedIndex = chosenIndex;
  return element('label', {}, `${label} `, select);
}

function replaceContent(node, ...children) {
  for (const canvas of node.querySelectorAll('canvas')) Chart.getChart(canvas)?.destroy();
  node.replaceChildren(...present(children));
  drawPendingCharts();
}

function messages({total, messages: shown}, className) {
  const left = total - sum(shown.map((message) => message.count));
  const lines = shown.map(({file, line, text, count: times}) =>
    (file ? `${file}${line ? `:${line}` : ''}: ` : '') + text + (times > 1 ? ` (${count(times)} times)` : ''));
  if (left > 0) lines.push(`and ${count(left)} more`);
  return lines.map((line) => element('p', {className}, line));
}

function checkSummary({checks, expectations}) {
  const pixels = checks.enabled ?
    `${counted(checks.pixels, 'pixel')} compared with the reference, ${count(checks.mismatched_pixels)} differ` :
    'Pixels were not compared with the reference';
  return `${pixels}; ${counted(expectations.checked, 'expectation')} checked, ${count(expectations.failed)} failed.`;
}

const subtitle = (result) =>
  note(`${result.input} on ${result.hardware_name}${result.hardware_modified ? ' (modified)' : ''}`);
const numbered = (operations) => operations.map((operation, index) => ({...operation, number: index + 1}));

/** The view of one input, with a choice of input if there are several; the first that failed is chosen. */
function inputsView(results, viewOf) {
  const safeView = (result) => result.error === undefined ?
    [element('h1', {}, result.name || result.input), subtitle(result), viewOf(result)] :
    [element('h1', {}, result.input), verdict(false, 'Could not run', [], element('p', {}, result.error))];
  if (!Array.isArray(results)) return safeView(results);
  const failed = results.filter((result) => !result.passed).length;
  const first = Math.max(0, results.findIndex((result) => !result.passed));
  const view = element('div', {style: 'margin-top: 20px'}, safeView(results[first]));
  const names = results.map((result) => `${result.input} (${result.passed ? 'passed' : 'failed'})`);
  return [
    verdict(failed === 0, `${count(results.length - failed)} passed, ${count(failed)} failed`, [],
        controls(chooser('Input', names, first, (index) => replaceContent(view, safeView(results[index]))))),
    view];
}

function showPage(viewOf) {
  const results = JSON.parse(document.getElementById('results').textContent);
  const {name, input, version} = [results].flat()[0];
  if (!Array.isArray(results)) document.title = `${name || input || 'sweep'} \u2013 blitsim`;
  replaceContent(document.querySelector('main'), viewOf(results), note(`blitsim ${version}`));
}

