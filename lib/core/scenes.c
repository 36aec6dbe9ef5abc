/* The standards' names, and the metadata of their Annex A. */
#include "core/scenes/annex_a.c"
#include "core/scenes/names.c"
