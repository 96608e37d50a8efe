// The page of `blitsim run`.

const clockHz = (run) => run.hardware.engine.clock_mhz * 1e6;

function runVerdict(run) {
  const {memory} = run;
  const limit = run.cycles > 0 ? `, limited by ${run.bottleneck}` : '';
  const explanation = run.bottleneck_explanation;
  return verdict(run.passed, `${outcome(run)}: ${seconds(run.simulated_seconds)}${limit}`, [
    ['cycles', count(run.cycles)],
    run.frames > 0 && [`mean of ${counted(run.frames, 'frame')}`, seconds(run.simulated_seconds / run.frames)],
    ['pixel rate', pixelRate(run.pixels_per_second)],
    ['bandwidth', byteRate(memory.bytes_per_second)],
    memory.peak_bytes_per_second > 0 && ['share of peak', percent(memory.share_of_peak)],
    ['read', bytes(memory.read_bytes)],
    ['written', bytes(memory.write_bytes)],
    !run.hardware.memory.ideal && ['row hits', percent(memory.row_hit_rate)],
    memory.energy_joules != null && ['DRAM energy', joules(memory.energy_joules)]],
  messages(run.failures, 'failure'),
  explanation ? element('p', {}, `${explanation[0].toUpperCase()}${explanation.slice(1)}.`) : null,
  note(checkSummary(run)));
}

function explainSection({explain}) {
  return explain?.length > 0 && section('What would help', 'Each row is a rerun with one change.', table(explain, [
    textColumn('resource', (trial) => trial.resource),
    textColumn('change', (trial) => trial.change),
    numberColumn('cycles', (trial) => trial.cycles),
    numberColumn('time saved', (trial) => trial.gain, percent)]));
}

function rooflineSection(run, operations) {
  const traffic = (operation) => operation.read_bytes + operation.write_bytes;
  const shown = operations.filter(
      (operation) => operation.pixels > 0 && operation.cycles > 0 && traffic(operation) > 0);
  if (shown.length === 0) return null;
  const pointOf = (operation) => {
    const rate = operation.pixels * clockHz(run) / operation.cycles;
    return {x: operation.pixels / traffic(operation), y: rate / 1e9,
      tip: () => [`${operation.number}: ${operation.kind}, line ${operation.line}`, pixelRate(rate)]};
  };
  const datasets = groupBy(shown, (operation) => operation.kind).map(
      ([kind, group], index) => dots(kind, group.map(pointOf), colorOf(index)));
  const laneRoof = run.hardware.engine.pixels_per_clock * clockHz(run) / 1e9;
  const slope = run.memory.peak_bytes_per_second / 1e9;
  const xs = datasets.flatMap(({data}) => data.map(({x}) => x));
  if (slope > 0) xs.push(laneRoof / slope);
  const [min, max] = [smallest(xs) / 3, largest(xs) * 3];
  const ridge = slope > 0 ? laneRoof / slope : min;
  if (slope > 0) datasets.push(guide(`memory, ${byteRate(slope * 1e9)}`, [[min, min * slope], [ridge, laneRoof]]));
  datasets.push(guide(`lanes, ${pixelRate(laneRoof * 1e9)}`, [[ridge, laneRoof], [max, laneRoof]], COLORS[5]));
  const left = operations.length - shown.length;
  return section('Roofline',
      `A dot for each operation${left ? `, except ${count(left)} without pixels, traffic or cycles` : ''}.`,
      chart('scatter', {datasets, x: logAxis('pixels for each byte of memory traffic', {min, max}),
        y: logAxis('pixel rate (Gpixel/s)', {suggestedMax: laneRoof * 1.5})}));
}

function unitSection(run) {
  const units = run.units.filter((unit) => unit.busy_cycles > 0);
  if (units.length === 0) return null;
  const datasets = [['busy', COLORS[0]], ['starved', GREY], ['blocked', COLORS[1]]].map(([state, color]) =>
    ({label: state, data: units.map((unit) => 100 * unit[`${state}_cycles`] / run.cycles), ...paint(color)}));
  return section('Where each unit\'s time went', 'A starved unit waits for input, a blocked one for room.',
      chart('bar', {labels: units.map((unit) => unit.name), datasets, indexAxis: 'y',
        x: axis('share of the run (%)', {stacked: true, max: 100}),
        y: categoryAxis('unit', {stacked: true, ticks: {autoSkip: false}})}));
}

const costColumns = (run) => [
  numberColumn('cycles', (cost) => cost.cycles),
  numberColumn('time', (cost) => cost.cycles / clockHz(run), seconds),
  numberColumn('pixels', (cost) => cost.pixels),
  numberColumn('read', (cost) => cost.read_bytes, bytes),
  numberColumn('written', (cost) => cost.write_bytes, bytes)];

function frameSection(run) {
  const frames = run.cost_by_frame;
  if (frames.length < 2) return null;
  const time = unitFor(largest(frames.map((frame) => frame.cycles)) / clockHz(run), 's');
  const data = frames.map(({frame, cycles}) => ({x: frame, y: cycles / clockHz(run) / time.size}));
  // Bars thinner than a pixel would fade away.
  const [type, dataset] = frames.length > 200 ?
    ['scatter', dots('time', data, COLORS[0])] : ['bar', {data, maxBarThickness: 48, ...paint(COLORS[0])}];
  return section('Cost of each frame', null,
      chart(type, {datasets: [dataset], x: axis('frame', {ticks: {precision: 0}, grid: {display: false}}),
        y: axis(`time (${time.name})`)}),
      table(frames, [numberColumn('frame', (cost) => cost.frame), numberColumn('calls', (cost) => cost.calls),
        ...costColumns(run)]));
}

function imageSection({details}, operations) {
  if (!details?.thumbnails?.length) return null;
  const figure = ({role, label, png_base64: png}) => element('figure', {},
      element('img', {src: `data:image/png;base64,${png}`, alt: role}),
      element('figcaption', {className: role === 'difference' ? 'failure' : ''}, `${role}: ${label}`));
  const differs = ([, images]) => images.some(({role}) => role === 'difference');
  const groups = groupBy(details.thumbnails, (image) => image.operation).sort((a, b) => differs(b) - differs(a));
  return section('Images', null, groups.map(([index, images]) => [
    element('p', {}, `${index + 1}: ${operations[index]?.call ?? ''}`),
    element('div', {className: 'images'}, images.map(figure))]));
}

function operationSection(run, operations) {
  if (operations.length === 0) return null;
  return section('Operations', 'Cycles run from the end of the operation before, so they add up to the run.',
      table(operations, [
        numberColumn('#', (operation) => operation.number),
        numberColumn('line', (operation) => operation.line, String),
        run.frames > 0 && numberColumn('frame', (operation) => operation.frame),
        textColumn('kind', (operation) => operation.kind),
        textColumn('call', (operation) => operation.call),
        ...costColumns(run)]));
}

function skippedSection(run) {
  const calls = Object.entries(run.skipped_calls).sort((a, b) => b[1] - a[1]);
  return calls.length > 0 && section('Skipped calls', 'They are not the engine\'s work, and cost nothing here.',
      table(calls, [textColumn('call', ([name]) => name), numberColumn('times', ([, times]) => times)]));
}

function runView(run) {
  const operations = numbered(run.operations);
  const images = imageSection(run, operations);
  return [
    runVerdict(run),
    !run.passed && images,
    warningSection(run),
    explainSection(run),
    columns(rooflineSection(run, operations), unitSection(run)),
    run.details && [columns(bandwidthSection(run), latencySection(run)), bankSection(run)],
    clientSection(run),
    tileStateSection(run),
    frameSection(run),
    run.passed && images,
    operationSection(run, operations),
    skippedSection(run),
    hardwareSection(run)];
}

showPage((results) => inputsView(results, runView));
