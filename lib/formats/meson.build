library_sources += files(
  'curve_file.c', 'curve_svg.c', 'dci_color_file.c', 'describe.c', 'edid_dump.c', 'edid_read.c',
  'expected_table.c', 'frames_bin.c', 'frames_json_entry.c', 'frames_json_fields.c',
  'frames_json_names.c', 'frames_json_read.c', 'frames_json_write.c', 'frames_list.c',
  'frames_range.c', 'frames_read.c', 'frames_write.c', 'lut_file.c', 'plan_table.c', 'plot.c',
  'plot_draw.c', 'readings_file.c', 'report_chromaticity.c', 'report_data.c', 'report_html.c',
  'report_luminance.c', 'report_numbers.c', 'report_page.c', 'report_text.c', 'report_words.c',
  'report_write.c', 'sheet_columns.c', 'sheet_read.c', 'summary.c', 'summary_json.c',
  'summary_tables.c', 'summary_text.c', 'svg.c', 'svg_axes.c', 'ti3_read.c', 'tiff_directory.c',
  'tiff_read.c', 'tiff_write.c', 'y4m_read.c', 'y4m_syntax.c', 'y4m_write.c',
)
