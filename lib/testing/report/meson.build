library_sources += files(
  'chromaticity.c', 'data.c', 'html.c', 'item.c', 'levels.c', 'luminance.c', 'numbers.c', 'page.c',
  'readings.c', 'record.c', 'report.c', 'text.c', 'words.c', 'write.c',
)
