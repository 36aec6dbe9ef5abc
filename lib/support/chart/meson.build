library_sources += files(
  'svg.c', 'svg_axes.c',
)
