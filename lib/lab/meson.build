library_sources += files(
  'edid_check.c', 'edid_dump.c', 'edid_read.c', 'plan.c', 'plan_table.c', 'readings.c',
  'readings_file.c', 'readings_read.c', 'setup.c', 'sheet_columns.c', 'sheet_read.c', 'ti3_read.c',
)
