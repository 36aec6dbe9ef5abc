/* The Chinese of sheets and reports. */
#include "support/language/phrases.c"
#include "support/language/say.c"
