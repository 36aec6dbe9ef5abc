/* Y4M and TIFF files. */
#include "pictures/image/tiff_directory.c"
#include "pictures/image/tiff_read.c"
#include "pictures/image/tiff_write.c"
#include "pictures/image/y4m_read.c"
#include "pictures/image/y4m_syntax.c"
#include "pictures/image/y4m_write.c"
