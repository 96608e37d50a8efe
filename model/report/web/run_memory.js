// What a run did to the memory.

const MOST_TIME_STEPS = 256;

function bandwidthSection({details, memory, simulated_seconds: total}) {
  const bins = largest(details.channels.map((channel) => channel.bytes.length));
  if (!(bins > 0 && total > 0)) return null;
  // A bin of a few bursts shows only their granularity.
  const bursts = sum(details.channels.map((channel) => channel.bursts)) / details.channels.length;
  const steps = Math.min(bins, MOST_TIME_STEPS, Math.max(8, Math.floor(bursts / 32)));
  const time = unitFor(total, 's');
  const stepsOf = (channel) => {
    const points = [];
    for (let step = 0; step < steps; ++step) {
      const [bin, end] = [step, step + 1].map((edge) => Math.round(edge * bins / steps));
      const y = sum(channel.bytes.slice(bin, end)) / ((end - bin) * details.bin_seconds) / 1e9;
      points.push(...[bin, end].map((edge) => ({x: edge * details.bin_seconds / time.size, y})));
    }
    return points;
  };
  const datasets = details.channels.map((channel, index) => line(`channel ${index}`, stepsOf(channel), colorOf(index)));
  const end = total / time.size;
  const peak = memory.peak_bytes_per_second / details.channels.length / 1e9;
  if (peak > 0) datasets.push(guide('peak of a channel', [[0, peak], [end, peak]]));
  return section('Bandwidth over time', `Reads and writes, in steps of about ${seconds(total / steps)}.`,
      chart('scatter', {datasets, x: axis(`time (${time.name})`, {max: end, ticks: {includeBounds: false}}),
        y: axis('bandwidth (GB/s)')}));
}

function latencySection({details, memory}) {
  const {bin_ns: binNs, counts} = details.read_latency;
  const reads = sum(counts);
  if (reads === 0) return null;
  const used = counts.findLastIndex((number) => number > 0) + 1;
  const merged = Math.ceil(used / 64);
  const data = [];
  for (let bin = 0; bin < used; bin += merged)
    data.push({x: (bin + merged / 2) * binNs, y: 100 * sum(counts.slice(bin, bin + merged)) / reads});
  const within = (share) => {
    let seen = 0;
    return rounded((counts.findIndex((number) => (seen += number) >= share * reads) + 1) * binNs);
  };
  return section('Read latency',
      `Mean ${rounded(memory.mean_read_latency_ns)} ns; half within ${within(0.5)} ns, 99 % within ${within(0.99)} ns.`,
      chart('bar', {datasets: [{data, barPercentage: 1, categoryPercentage: 0.9, ...paint(COLORS[0])}],
        x: axis('latency (ns)', {offset: false, grid: {display: false}}), y: axis('share of reads (%)')}));
}

function bankSection({details: {channels}}) {
  const banks = largest(channels.map((channel) => channel.bank_bursts?.length ?? 0));
  if (!(banks > 0)) return null;
  const names = channels.map(({bursts, row_hits: hits}, index) =>
    `${index}: ${bursts ? `${percent(hits / bursts)} row hits` : 'unused'}`);
  const cellAt = (channel, bank) => {
    const {bank_bursts: bursts} = channels[channel];
    const value = 100 * bursts[bank] / Math.max(1, sum(bursts));
    return {value, text: value.toFixed(1)};
  };
  return section('Row hits and bank use', 'Each bank\'s share of its channel\'s bursts, in %. Darker is more.',
      heatMap('channel \\ bank', names, [...Array(banks).keys()], cellAt));
}

function clientSection({memory: {clients}}) {
  return clients.length > 1 && section('Memory clients', null, table(clients, [
    textColumn('client', (client) => client.name),
    numberColumn('read', (client) => client.read_bytes, bytes),
    numberColumn('written', (client) => client.write_bytes, bytes),
    numberColumn('bandwidth', (client) => client.bytes_per_second, byteRate),
    numberColumn('mean read latency', (client) => client.mean_read_latency_ns, nanoseconds),
    numberColumn('worst latency', (client) => client.worst_latency_ns, nanoseconds),
    numberColumn('underruns', (client) => client.underruns)]));
}

function tileStateSection({tile_state: state}) {
  return state && section('Tile state', 'Memory traffic that it saved and added.', table([state], [
    numberColumn('saved by fast clears', (row) => row.saved_by_clear_bytes, bytes),
    numberColumn('saved by invalidation', (row) => row.saved_by_invalidation_bytes, bytes),
    numberColumn('saved by compression', (row) => row.saved_by_compression_bytes, bytes),
    numberColumn('added by metadata', (row) => row.metadata_bytes, bytes),
    numberColumn('added by merging reads', (row) => row.merge_read_bytes, bytes)]));
}

