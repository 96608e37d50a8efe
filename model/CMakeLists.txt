# A folder may use only those before it.
blitsim_add_folders(
  input
  process
  clock
  surface
  job
  datapath
  engine
  memory
  trace
  decoder
  hardware
  content
  scenario
  platform
  report
  cli)
