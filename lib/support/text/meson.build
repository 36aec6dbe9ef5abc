library_sources += files(
  'csv_reader.c', 'date.c', 'decode.c', 'escape.c', 'gb2312.c', 'hex_words.c', 'json_scanner.c',
  'json_writer.c', 'local_number.c', 'number.c', 'print.c', 'table.c', 'utf8.c', 'writer.c',
  'xml.c', 'xml_lexer.c',
)
