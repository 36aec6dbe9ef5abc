/* Deflate, zip and workbooks. */
#include "support/archive/inflate.c"
#include "support/archive/workbook_read.c"
#include "support/archive/workbook_write.c"
#include "support/archive/zip.c"
