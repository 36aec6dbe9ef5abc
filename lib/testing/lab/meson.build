library_sources += files(
  'edid_check.c', 'edid_dump.c', 'edid_read.c', 'entries.c', 'measurement.c', 'plan.c',
  'plan_table.c', 'readings.c', 'readings_file.c', 'readings_read.c', 'record.c', 'setup.c',
  'sheet_cells.c', 'sheet_columns.c', 'sheet_header.c', 'sheet_light.c', 'sheet_read.c',
  'ti3_read.c', 'workbook.c',
)
