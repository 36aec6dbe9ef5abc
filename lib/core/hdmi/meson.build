library_sources += files(
  'edid.c', 'emp.c', 'infoframe.c', 'vsvdb.c',
)
