tool_sources += files(
  'arguments.c', 'integer.c', 'kit.c', 'metadata.c', 'number_list.c', 'options.c', 'pattern.c',
  'report.c', 'setup.c',
)
