tool_sources += files(
  'clip.c', 'dci_frame.c', 'edid_file.c', 'files.c', 'frames.c', 'messages.c', 'pairing.c',
  'pattern_files.c', 'pipeline.c', 'rewriting.c', 'sheets.c', 'timeline.c',
)
