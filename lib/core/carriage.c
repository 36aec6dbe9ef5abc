/* The message in one access unit of any codec. */
#include "core/carriage/avs_message.c"
#include "core/carriage/find.c"
#include "core/carriage/sei.c"
#include "core/carriage/start_code.c"
#include "core/carriage/write.c"
