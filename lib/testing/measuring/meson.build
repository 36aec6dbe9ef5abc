library_sources += files(
  'ca410.c', 'clock.c', 'cue_picture.c', 'line_meter.c', 'mark.c', 'meter.c', 'protocol.c', 'run.c',
  'spotread.c', 'timetable.c', 'timetable_file.c',
)
