// The page of `blitsim sweep`.

const FIGURES = [
  {key: 'seconds_per_frame', title: 'time for a frame', format: seconds},
  {key: 'cycles', title: 'cycles', format: count},
  {key: 'pixels_per_second', title: 'pixel rate', format: pixelRate},
  {key: 'bytes_per_second', title: 'bandwidth', format: byteRate},
  {key: 'share_of_peak', title: 'share of peak', format: percent},
  {key: 'read_bytes', title: 'read', format: bytes},
  {key: 'write_bytes', title: 'written', format: bytes},
  {key: 'row_hit_rate', title: 'row hit rate', format: percent},
  {key: 'mean_read_latency_ns', title: 'read latency', format: nanoseconds},
  {key: 'energy_joules', title: 'DRAM energy', format: joules}];
const FIGURES_IN_TABLE = 5;

const ran = (point) => point.cycles != null;
const settingsOf = (point) => Object.entries(point.values).map(([key, value]) => `${key} = ${value}`);
const costText = (cost) => cost.toLocaleString('en-US', {maximumSignificantDigits: 6});
const tipOf = (point) => () =>
  [point.scenario, ...settingsOf(point), `${seconds(point.seconds_per_frame)}, limited by ${point.bottleneck}`];

/** The scenario and each varied key, with the values that it takes. */
function dimensionsOf({varied, points}) {
  const keys = varied.map((name) => ({name, valueOf: (point) => point.values[name]}));
  return [...keys, {name: 'scenario', valueOf: (point) => point.scenario}].map((dimension) => {
    const values = [...new Set(points.map(dimension.valueOf))];
    const numeric = values.every((value) => typeof value === 'number');
    return {...dimension, numeric, values: numeric ? values.sort(compare) : values};
  });
}

/** Each design whose points are all ok. As in the ranking, its time and its cost are their highest. */
function rankedDesigns(points) {
  const groups = groupBy(points, (point) => JSON.stringify(point.values)).map(([, group]) => group);
  return groups.filter((group) => group.every((point) => point.status === 'ok')).map((group) => ({
    ...group.reduce((a, b) => b.seconds_per_frame > a.seconds_per_frame ? b : a),
    cost: largest(group.map((point) => point.cost)),
    points: group}));
}

function sweepHeadline({has_cost: hasCost, budget_seconds_per_frame: budget}, design) {
  if (!design) return 'No design ran every scenario';
  const within = budget == null ? '' : ` within ${seconds(budget)} a frame`;
  const settings = settingsOf(design).join(', ') || 'the given hardware';
  if (!design.best) return `No design is${within}; the closest is ${settings}`;
  return `${hasCost ? 'Cheapest' : 'Fastest'}${within}: ${settings}`;
}

function sweepVerdict(sweep, designs) {
  const {points, budget_seconds_per_frame: budget} = sweep;
  const byTime = [...designs].sort((a, b) => a.seconds_per_frame - b.seconds_per_frame);
  const chosen = designs.find((design) => design.best) ?? byTime[0];
  const failed = points.filter((point) => point.status !== 'ok').length;
  const warned = points.filter((point) => point.warning).length;
  const describe = (point) =>
    element('p', {}, `${point.scenario}: ${seconds(point.seconds_per_frame)} a frame, limited by ${point.bottleneck}.`);
  return verdict(failed === 0 && chosen?.best, sweepHeadline(sweep, chosen), [
    sweep.has_cost && chosen && ['cost', costText(chosen.cost)],
    ['points', count(points.length)],
    budget != null && ['designs within the budget', count(designs.filter((design) => design.meets_budget).length)],
    chosen && ['fastest design', seconds(byTime[0].seconds_per_frame)],
    chosen && ['slowest design', seconds(byTime.at(-1).seconds_per_frame)]],
  chosen?.points.map(describe),
  failed > 0 && element('p', {className: 'failure'}, `${counted(failed, 'point')} failed; the table says why.`),
  warned > 0 && element('p', {className: 'warning'}, `${counted(warned, 'point')} had a warning; the table shows it.`));
}

const figureAxis = ({title, format}) => axis(title, {ticks: {callback: (value) => format(value)}});

function curveChart(points, figure, across, between, budget) {
  const {numeric, values} = across;
  const place = (value) => numeric ? value : values.indexOf(value);
  const pointOf = (point) => ({x: place(across.valueOf(point)), y: point[figure.key], tip: tipOf(point)});
  const groups = groupBy(points, (point) => between ? `${between.name} = ${between.valueOf(point)}` : figure.title);
  const datasets = groups.map(([label, group], index) => line(label, group.map(pointOf).sort((a, b) => a.x - b.x),
      colorOf(index), {pointRadius: points.length > 300 ? 1 : 3, clip: false}));
  const [min, max] = [place(values[0]), place(values.at(-1))];
  if (budget != null && figure.key === 'seconds_per_frame')
    datasets.push(guide('budget', [[min, budget], [max, budget]]));
  // Values that double are spread evenly.
  const geometric = numeric && min > 0 && values.length > 2 && values[values.length >> 1] < min + (max - min) / 3;
  const x = axis(across.name, {type: geometric ? 'logarithmic' : 'linear', beginAtZero: false, min, max,
    afterBuildTicks: (scale) => scale.ticks = values.map((value) => ({value: place(value)})),
    ticks: {callback: (at) => String(numeric ? at : values[at])}});
  return chart('scatter', {datasets, x, y: figureAxis(figure)});
}

function sweepHeatMap(points, figure, across, between) {
  const keyOf = (...values) => JSON.stringify(values);
  const byPlace = new Map(points.map((point) => [keyOf(between.valueOf(point), across.valueOf(point)), point]));
  return heatMap('', between.values, across.values, (row, column) => {
    const point = byPlace.get(keyOf(between.values[row], across.values[column]));
    if (point?.[figure.key] == null) return {text: point && !ran(point) ? 'failed' : NO_VALUE};
    return {value: point[figure.key], text: figure.format(point[figure.key]), marked: point.meets_budget};
  });
}

/** Curves and a heat map over two dimensions. The others are held, at first at the best point's values. */
function explorer({points, budget_seconds_per_frame: budget}, allDimensions) {
  const dimensions = allDimensions.filter(({values}) => values.length > 1);
  if (dimensions.length === 0 || !points.some(ran)) return null;
  const start = points.find((point) => point.best) ?? points.find(ran);
  const held = new Map(dimensions.map((dimension) => [dimension, dimension.valueOf(start)]));
  const figures = FIGURES.filter(({key}) => points.some((point) => point[key] != null));
  let [figure] = figures;
  let [across, between] = [...dimensions].sort((a, b) => b.numeric - a.numeric || b.values.length - a.values.length);
  const view = element('div');
  const choose = (label, names, chosen, set) => chooser(label, names, chosen, (index) => {
    set(index);
    replaceContent(view, content());
  });

  function content() {
    const others = dimensions.filter((dimension) => dimension !== across && dimension !== between);
    const slice = points.filter((point) => others.every((other) => other.valueOf(point) === held.get(other)));
    const names = dimensions.map(({name}) => name);
    const choices = controls(
        choose('Show', figures.map(({title}) => title), figures.indexOf(figure), (index) => figure = figures[index]),
        choose('against', names, dimensions.indexOf(across), (index) => {
          if (dimensions[index] === between) between = across;
          across = dimensions[index];
        }),
        between && choose('for each', names, dimensions.indexOf(between), (index) => {
          if (dimensions[index] === across) across = between;
          between = dimensions[index];
        }),
        others.map((other) => choose(`with ${other.name}`, other.values, other.values.indexOf(held.get(other)),
            (index) => held.set(other, other.values[index]))));
    const marks = budget == null ? '' : ' Underlined points meet the budget.';
    return [
      section('Curves', null, choices, curveChart(slice, figure, across, between, budget)),
      between && section('Heat map', `Rows: ${between.name}. Columns: ${across.name}. Darker is more.${marks}`,
          sweepHeatMap(slice, figure, across, between))];
  }
  view.append(...present(content()));
  return view;
}

function paretoSection({has_cost: hasCost, budget_seconds_per_frame: budget}, shown) {
  if (!hasCost || shown.length === 0) return null;
  const pointsOf = (group) => group.map((point) => ({x: point.cost, y: point.seconds_per_frame, tip: tipOf(point)}));
  const front = pointsOf(shown.filter((point) => point.pareto)).sort((a, b) => a.x - b.x);
  const costs = shown.map((point) => point.cost);
  const datasets = [
    {...dots('best', pointsOf(shown.filter((point) => point.best)), COLORS[5], 8), pointStyle: 'rectRot'},
    line('Pareto front', front, COLORS[0], {pointRadius: 4, stepped: 'before', clip: false}),
    dots('other designs', pointsOf(shown.filter((point) => !point.pareto)), GREY)];
  if (budget != null) datasets.push(guide('budget', [[smallest(costs), budget], [largest(costs), budget]]));
  return section('Cost against time',
      'A dot for each design, at its slowest scenario. None is both cheaper and faster than one on the front.',
      chart('scatter', {datasets: datasets.filter(({data}) => data.length > 0),
        x: axis('cost', {beginAtZero: false}), y: figureAxis(FIGURES[0])}));
}

function pointSection({points, has_cost: hasCost, budget_seconds_per_frame: budget}, dimensions) {
  const standing = (point) => present([point.best === true && 'best', point.pareto === true && 'Pareto',
    budget != null && ran(point) && !point.meets_budget && 'over budget']).join(', ');
  // A zero-width space lets a long key wrap.
  const columnOf = ({name, valueOf, numeric}) =>
    (numeric ? numberColumn : textColumn)(name.replace(/[._]/g, '$&\u200b'), valueOf, String);
  return section('Points', 'Click a heading to sort.', table(points, [
    ...[dimensions.at(-1), ...dimensions.slice(0, -1)].map(columnOf),
    hasCost && numberColumn('cost', (point) => point.cost, costText),
    ...FIGURES.slice(0, FIGURES_IN_TABLE).map(
        ({key, title, format}) => numberColumn(title, (point) => point[key], format)),
    textColumn('bottleneck', (point) => point.bottleneck),
    textColumn('standing', standing),
    textColumn('status', (point) => point.status),
    points.some((point) => point.warning) && textColumn('warning', (point) => point.warning)]));
}

showPage((sweep) => {
  const dimensions = dimensionsOf(sweep);
  const designs = rankedDesigns(sweep.points);
  return [element('h1', {}, sweep.name || 'Sweep'), sweepVerdict(sweep, designs), paretoSection(sweep, designs),
    explorer(sweep, dimensions), pointSection(sweep, dimensions)];
});
