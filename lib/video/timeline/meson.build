library_sources += files(
  'frames_bin.c', 'frames_json_entry.c', 'frames_json_fields.c', 'frames_json_names.c',
  'frames_json_read.c', 'frames_json_write.c', 'frames_list.c', 'frames_range.c', 'frames_read.c',
  'frames_write.c', 'plot.c', 'plot_draw.c', 'summary.c', 'summary_json.c', 'summary_tables.c',
  'summary_text.c',
)
