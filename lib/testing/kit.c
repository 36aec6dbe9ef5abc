/* Checking another implementation against ours. */
#include "testing/kit/kit.c"
#include "testing/kit/answers.c"
#include "testing/kit/branches.c"
#include "testing/kit/cases.c"
#include "testing/kit/pictures.c"
#include "testing/kit/verdict.c"
