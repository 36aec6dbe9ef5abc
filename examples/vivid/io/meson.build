tool_sources += files(
  'bench.c', 'clip.c', 'dci_frame.c', 'edid_file.c', 'encoder.c', 'files.c', 'film.c', 'frames.c',
  'messages.c', 'meter.c', 'pairing.c', 'pattern_files.c', 'pipeline.c', 'prompt.c', 'rewriting.c',
  'sheets.c', 'simulation.c', 'timeline.c',
)
