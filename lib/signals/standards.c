/* The standards' steps, questions and limits, as data. */
#include "signals/standards/locus.c"
#include "signals/standards/questions.c"
#include "signals/standards/requirements.c"
#include "signals/standards/steps.c"
