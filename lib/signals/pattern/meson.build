library_sources += files(
  'design.c', 'draw.c', 'pattern.c', 'shapes.c',
)
