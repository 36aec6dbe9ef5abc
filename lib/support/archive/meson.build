library_sources += files(
  'inflate.c', 'workbook_read.c', 'workbook_write.c', 'zip.c',
)
