library_sources += files(
  'curve_file.c', 'curve_source.c', 'curve_svg.c', 'dci_color_file.c', 'describe.c',
  'expected_table.c', 'lut_file.c',
)
