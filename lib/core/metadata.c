/* The message: parsing, writing and validating it. */
#include "core/metadata/message.c"
#include "core/metadata/syntax.c"
#include "core/metadata/validate.c"
