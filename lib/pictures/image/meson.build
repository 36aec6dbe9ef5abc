library_sources += files(
  'tiff_directory.c', 'tiff_read.c', 'tiff_write.c', 'y4m_read.c', 'y4m_syntax.c', 'y4m_write.c',
)
